#include "vnekit/io/readers/folders.hpp"

#include <algorithm>
#include <filesystem>
#include <span>

#include "vnekit/io/readers/readers.hpp"
#include "vnekit/io/readers/sheets.hpp"
#include "vnekit/io/readers/trace.hpp"
#include "vnekit/io/readers/word_lines.hpp"

namespace vnekit::detail {
namespace {

namespace fs = std::filesystem;

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

/// In order of name, without hidden files and the lock files of spreadsheets.
std::vector<fs::path> files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code failure;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, failure)) {
    const std::string name = entry.path().filename();
    if (name.starts_with('.') || name.starts_with("~$") || is_folder(entry)) continue;
    files.push_back(entry.path());
  }
  if (failure) bad_input("{}: cannot read it: {}", folder.string(), failure.message());
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<std::string> sheet_files(const std::vector<fs::path>& files) {
  std::vector<std::string> sheets;
  for (const fs::path& file : files) {
    const std::string ending = lower_case(file.extension().string());
    if (ending == ".csv" || ending == ".tsv" || ending == ".txt") sheets.push_back(file);
  }
  return sheets;
}

/// The files named `prefix`, a number and `ending`, in the order of their numbers.
std::vector<fs::path> numbered_files(const std::vector<fs::path>& files, std::string_view prefix,
                                     std::string_view ending, Draft& draft) {
  std::vector<std::pair<double, fs::path>> numbered;
  std::vector<std::string> strays;
  for (const fs::path& file : files) {
    const std::string stem = lower_case(file.stem().string());
    const std::string digits = stem.starts_with(prefix) ? stem.substr(prefix.size()) : "";
    if (is_whole_number(digits) && lower_case(file.extension().string()) == ending) {
      numbered.emplace_back(parse_number(digits).value_or(0), file);
    } else {
      strays.push_back(file.filename());
    }
  }
  if (numbered.empty()) return {};
  std::sort(numbered.begin(), numbered.end());
  if (!strays.empty()) {
    draft.notice("skipped {} not named {}N{}, such as {}", counted(strays.size(), "file"), prefix,
                 ending, in_quotes(strays.front()));
  }
  const double gaps = numbered.back().first - numbered.front().first + 1 - std::ssize(numbered);
  if (gaps > 0) draft.notice("the numbering of the request files skips {}", show(gaps));
  std::vector<fs::path> ordered;
  ordered.reserve(numbered.size());
  for (auto& [number, file] : numbered) ordered.push_back(std::move(file));
  return ordered;
}

template <class Read>
auto read_file_with(const fs::path& file, const LoadOptions& options, const Read& read) {
  const std::string text = read_text(file, {options.encoding, options.notice});
  return naming(file.native(), [&] { return read(text); });
}

void add_virne_requests(std::span<const fs::path> files, const LoadOptions& options, Draft& draft) {
  for (const fs::path& file : files) {
    Request request = read_file_with(
        file, options, [&](std::string_view text) { return read_virne_request(text, draft); });
    if (request.id.empty()) request.id = file.stem();
    draft.requests.push_back(std::move(request));
  }
}

void add_trace_requests(std::span<const fs::path> files, const LoadOptions& options, Draft& draft) {
  const ResourceId cpu = draft.resource("cpu");
  std::optional<TraceDialect> dialect;
  std::size_t may_split = 0;
  std::size_t self_loops = 0;
  for (const fs::path& file : files) {
    TraceRequest read = read_file_with(
        file, options, [&](std::string_view text) { return read_trace_request(text, cpu); });
    if (dialect && dialect != read.dialect) {
      bad_input("{}: line 1: its header has {} numbers, and that of {} has {}", file.string(),
                static_cast<int>(read.dialect), files[0].string(), static_cast<int>(*dialect));
    }
    dialect = read.dialect;
    may_split += read.may_split;
    self_loops += read.self_loops;
    read.request.id = file.stem();
    draft.requests.push_back(std::move(read.request));
  }
  const std::vector<SubstrateNode>& nodes = draft.substrate.nodes;
  if (dialect != TraceDialect::kYu &&
      std::none_of(nodes.begin(), nodes.end(), [](const auto& node) { return node.position; })) {
    bad_input(
        "{}: these requests have places and a radius, but the substrate has no x and y; give "
        "the substrate file of their own trace",
        options.requests);
  }
  if (dialect == TraceDialect::kVineYard && draft.format == kTraceFormat) {
    for (SubstrateLink& link : draft.substrate.links) link.delay = link.length.value_or(0);
  }
  if (may_split > 0) {
    draft.notice("the trace allows path splitting for {}; vnekit gives each link one path",
                 counted(may_split, "request"));
  }
  if (self_loops > 0) draft.notice("dropped {} of requests", counted(self_loops, "self loop"));
  draft.format += dialect == TraceDialect::kYu         ? ", with requests as Yu et al. write them"
                  : dialect == TraceDialect::kVineYard ? ", with requests as ViNE-Yard writes them"
                                                       : ", with requests as RL-VNE writes them";
}

void add_request_folder(fs::path folder, const LoadOptions& options, Draft& draft) {
  if (is_folder(folder / "v_nets")) folder /= "v_nets";
  const std::vector<fs::path> files = files_in(folder);
  if (const auto trace = numbered_files(files, "req", ".txt", draft); !trace.empty()) {
    return add_trace_requests(trace, options, draft);
  }
  if (const auto virne = numbered_files(files, "v_net-", ".gml", draft); !virne.empty()) {
    return add_virne_requests(virne, options, draft);
  }
  Sheets sheets = read_sheets(sheet_files(files), options, draft);
  if (!sheets.demands) {
    bad_input("{}: it holds no requests: no reqN.txt, v_net-N.gml or demands.csv", folder.string());
  }
  add_traffic_sheets(sheets, options, draft);
}

Draft read_virne_folder(const fs::path& folder, const LoadOptions& options) {
  Draft draft = read_file_with(folder / "p_net.gml", options,
                               [&](std::string_view text) { return read_gml(text, options); });
  draft.format = "Virne dataset";
  draft.sources.clear();
  // The rest is left over from the topology that Virne started with, and means nothing to it.
  if (options.map.empty() && !options.geo) {
    for (SubstrateNode& node : draft.substrate.nodes) node = {node.id, node.capacity};
    for (SubstrateLink& link : draft.substrate.links)
      link = {link.source, link.target, link.bandwidth};
  }
  if (!options.requests.empty()) return draft;
  if (is_folder(folder / "v_nets")) {
    add_request_folder(folder, options, draft);
  } else {
    draft.notice("it has no folder v_nets, so no requests; --requests names one");
  }
  return draft;
}

}  // namespace

Draft read_folder(const std::string& folder, const LoadOptions& options) {
  std::error_code ignored;
  if (fs::exists(fs::path(folder) / "p_net.gml", ignored))
    return read_virne_folder(folder, options);
  if (is_folder(fs::path(folder) / "v_nets")) {
    bad_input(
        "{}: it has Virne's v_nets but no p_net.gml; give that file, and this folder with "
        "--requests",
        folder);
  }
  Draft draft{"CSV tables"};
  Sheets sheets = read_sheets(sheet_files(files_in(folder)), options, draft);
  if (!sheets.links) {
    bad_input(
        "{}: this folder holds neither a Virne dataset (p_net.gml) nor a CSV table of links; "
        "a trace is given as SUBSTRATE_FILE --requests FOLDER",
        folder);
  }
  add_network_sheets(sheets, options, draft);
  if (!options.requests.empty()) sheets = {.tariff = std::move(sheets.tariff)};
  add_traffic_sheets(sheets, options, draft);
  return draft;
}

void add_requests(Draft& draft, const LoadOptions& options) {
  if (!draft.requests.empty()) {
    draft.notice("replaced its {} with those of --requests",
                 counted(draft.requests.size(), "request"));
  }
  draft.requests.clear();
  draft.demands.clear();
  if (is_folder(options.requests)) return add_request_folder(options.requests, options, draft);
  Sheets sheets;
  sheets.demands = read_sheet(options.requests, options);
  add_traffic_sheets(sheets, options, draft);
}

}  // namespace vnekit::detail
