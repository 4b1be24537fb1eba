#pragma once

#include <optional>
#include <vector>

#include "vnekit/experiment/compare.hpp"

namespace vnekit::detail {

struct SampleRuns {
  Scenario scenario;
  std::vector<Result> results;  ///< Named by their labels.
};

/// Cells keep only figures. For a map, this solves the first seed of the first point again, with
/// each solver that was quick about it and shares the scenario.
std::optional<SampleRuns> rerun_samples(Experiment experiment, const Comparison& comparison,
                                        const CompareOptions& options);

}  // namespace vnekit::detail
