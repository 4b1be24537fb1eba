#pragma once

#include <vector>

#include "vnekit/experiment/cells/grid.hpp"

namespace vnekit::detail {

/// An outcome for each job: the saved one, a new one, or why there is none.
Outcomes obtain_outcomes(const std::vector<Job>& jobs, const CompareOptions& options);

}  // namespace vnekit::detail
