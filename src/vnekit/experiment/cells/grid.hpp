#pragma once

#include <map>
#include <string>
#include <vector>

#include "vnekit/experiment/cells/job.hpp"

namespace vnekit::detail {

/// An experiment laid out as cells.
struct Grid {
  /// Without rows. A cell whose input is unusable already has its outcome.
  Comparison blank;
  std::vector<std::string> keys;  ///< Of each cell's job; empty if it has none.
  std::vector<Job> jobs;          ///< Each once, though cells may share one.

  /// Throws the reason if no input was usable.
  void require_a_job() const;
};

/// Throws an InputError for a fault in the solvers, axes, metrics or limits.
Grid lay_out(const Experiment& experiment, const CustomSolvers& custom);

/// By job key.
using Outcomes = std::map<std::string, Outcome>;

/// `outcomes` has an entry for every job, if only to say why it is missing.
Comparison tabulate(const Grid& grid, const Outcomes& outcomes);

/// "hosts = 40, load = high"
std::string describe_point(const Comparison& comparison, int point);

/// Fills Comparison::provenance.
void record_provenance(const Experiment& experiment, Grid& grid);

}  // namespace vnekit::detail
