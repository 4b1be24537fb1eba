#include "vnekit/experiment/reproduce.hpp"

#include <algorithm>

#include "vnekit/base/messages.hpp"
#include "vnekit/base/version.hpp"
#include "vnekit/experiment/cells/outcomes.hpp"
#include "vnekit/experiment/claims/study.hpp"
#include "vnekit/experiment/settings.hpp"

namespace vnekit {
namespace {

void keep_only(const std::vector<std::string>& wanted, detail::Study& study) {
  if (wanted.empty()) return;
  std::vector<std::string> names;
  for (const detail::StudyPart& part : study.parts) names.push_back(part.experiment.name);
  for (const std::string& name : wanted) {
    if (std::find(names.begin(), names.end(), name) != names.end()) continue;
    detail::bad_input("{} has no experiment \"{}\"; {}", study.name, name,
                      detail::suggest(name, names));
  }
  std::erase_if(study.parts, [&](const detail::StudyPart& part) {
    return std::find(wanted.begin(), wanted.end(), part.experiment.name) == wanted.end();
  });
}

detail::Grid lay_out_part(Experiment experiment, const std::string& study,
                          const ReproduceOptions& options) {
  if (options.seeds) experiment.seeds = options.seeds;
  experiment.settings = detail::overridden(experiment.settings, {.set = options.set});
  try {
    detail::Grid grid = detail::lay_out(experiment, options.custom_solvers);
    if (grid.blank.cells.front().outcome.status == CellStatus::kFailed) grid.require_a_job();
    return grid;
  } catch (const InputError& error) {
    detail::bad_input("{}, experiment \"{}\": {}", study, experiment.name, error.what());
  }
}

}  // namespace

Reproduction reproduce(const std::string& paper, const ReproduceOptions& options) {
  detail::Study study = detail::load_study(paper, options.quick, options.notice);
  keep_only(options.only, study);
  if (!options.set.empty())
    study.title += ", with " + detail::describe(Settings{.set = options.set});
  // One list of jobs keeps all cores busy, and a cell that two experiments share runs once.
  std::vector<detail::Grid> grids;
  std::vector<detail::Job> jobs;
  for (const detail::StudyPart& part : study.parts) {
    if (part.skipped) continue;
    grids.push_back(lay_out_part(part.experiment, study.name, options));
    jobs.insert(jobs.end(), grids.back().jobs.begin(), grids.back().jobs.end());
  }
  const detail::Outcomes outcomes = detail::obtain_outcomes(jobs, options);

  Reproduction found{study.name, study.title, study.source, std::string(version()), options.quick};
  for (const detail::StudyPart& part : study.parts) {
    Comparison comparison{.name = part.experiment.name};
    if (!part.skipped) {
      comparison = detail::tabulate(grids[found.comparisons.size()], outcomes);
      found.comparisons.push_back(comparison);
    }
    for (const auto& claim : part.claims) found.findings.push_back(judge(claim, comparison));
  }
  return found;
}

}  // namespace vnekit
