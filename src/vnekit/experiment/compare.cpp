#include "vnekit/experiment/compare.hpp"

#include "vnekit/experiment/cells/outcomes.hpp"

namespace vnekit {

Comparison compare(const Experiment& experiment, const CompareOptions& options) {
  const detail::Grid grid = detail::lay_out(experiment, options.custom_solvers);
  grid.require_a_job();
  return detail::tabulate(grid, detail::obtain_outcomes(grid.jobs, options));
}

}  // namespace vnekit
