#include <nlohmann/json.hpp>

#include "vnekit/base/messages.hpp"
#include "vnekit/base/version.hpp"
#include "vnekit/experiment/digest.hpp"
#include "vnekit/experiment/job.hpp"
#include "vnekit/io/json.hpp"

namespace vnekit::detail {
namespace {

using Record = nlohmann::ordered_json;

constexpr int kRecordVersion = 1;

std::string made_by() { return fmt::format("vnekit {} ({})", version(), source_digest()); }

std::string record_text(const Record& record) {
  return record.dump(-1, ' ', false, Record::error_handler_t::replace) + '\n';
}

Record new_record(std::string_view format) {
  return {{"format", format}, {"version", kRecordVersion}, {"made_by", made_by()}};
}

template <class Read>
auto read_record(std::string_view text, const std::string& format, Read read) {
  try {
    const Record record = Record::parse(text);
    if (record.at("format") != format) bad_input("this is not a {}", format);
    if (record.at("version").get<int>() > kRecordVersion) {
      bad_input("this {} has a newer format than {} reads; upgrade it", format, made_by());
    }
    return read(record);
  } catch (const Record::exception& error) {
    bad_input("this is not a whole {}: {}", format, error.what());
  }
}

/// All but the traffic.
Record job_record(const Job& job) {
  Record record = new_record("vnekit-job");
  record["traffic"] = job.traffic->digest;
  record["seed"] = job.seed;
  record["work"] = job.work;
  record["solver"] = job.solver;
  record["params"] = job.params;
  record["mode"] = job.mode;
  record["objective"] = job.objective;
  if (job.time_limit) record["time_limit"] = *job.time_limit;
  if (job.retry_window) record["retry_window"] = *job.retry_window;
  if (job.warmup) record["warmup"] = *job.warmup;
  return record;
}

TrafficPtr read_traffic(const Record& record) {
  auto traffic = std::make_shared<Traffic>();
  record.at("traffic").get_to(traffic->digest);
  if (record.contains("scenario")) {
    traffic->scenario = scenario_from_json(record["scenario"].get_ref<const std::string&>());
  } else {
    record.at("recipe").get_to(traffic->recipe);
    record.at("overrides").get_to(traffic->overrides);
  }
  return traffic;
}

Job read_job(const Record& record) {
  const std::string maker = record.at("made_by");
  if (maker != made_by()) {
    bad_input("a job from {} reached {}; install the same release everywhere", maker, made_by());
  }
  Job job;
  job.traffic = read_traffic(record);
  record.at("seed").get_to(job.seed);
  record.at("work").get_to(job.work);
  record.at("solver").get_to(job.solver);
  record.at("params").get_to(job.params);
  record.at("mode").get_to(job.mode);
  record.at("objective").get_to(job.objective);
  if (record.contains("time_limit")) job.time_limit = record["time_limit"].get<double>();
  if (record.contains("retry_window")) job.retry_window = record["retry_window"].get<double>();
  if (record.contains("warmup")) job.warmup = record["warmup"].get<double>();
  job.key = key_of(job);
  return job;
}

std::pair<std::string, Outcome> read_outcome(const Record& record) {
  const std::string status = record.at("status");
  for (const CellStatus known : {CellStatus::kDone, CellStatus::kTimedOut, CellStatus::kFailed}) {
    if (status != name_of(known)) continue;
    return {record.at("key").get<std::string>(), Outcome{known, record.at("figures").get<Figures>(),
                                                         record.at("message").get<std::string>()}};
  }
  bad_input("a cell cannot have the status \"{}\"", status);
}

}  // namespace

std::string key_of(const Job& job) { return digest_of(record_text(job_record(job))); }

std::string job_to_text(const Job& job) {
  Record record = job_record(job);
  const Traffic& traffic = *job.traffic;
  if (traffic.scenario) {
    record["scenario"] = to_json(*traffic.scenario);
  } else {
    record["recipe"] = traffic.recipe;
    record["overrides"] = traffic.overrides;
  }
  return record_text(record);
}

Job job_from_text(std::string_view text) { return read_record(text, "vnekit-job", read_job); }

std::string outcome_to_text(const Job& job, const Outcome& outcome) {
  Record record = new_record("vnekit-cell");
  record["key"] = job.key;
  record["solver"] = job.solver;
  record["seed"] = job.seed;
  record["status"] = name_of(outcome.status);
  record["message"] = outcome.message;
  record["figures"] = outcome.figures;
  return record_text(record);
}

std::pair<std::string, Outcome> outcome_from_text(std::string_view text) {
  return read_record(text, "vnekit-cell", read_outcome);
}

}  // namespace vnekit::detail
