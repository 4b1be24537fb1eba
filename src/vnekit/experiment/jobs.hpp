#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/experiment/compare.hpp"

namespace vnekit {

namespace detail {
struct Grid;
}

/// `compare` in three steps, for running the cells elsewhere: list the jobs, pass each to `run_job`
/// on any machine with the same release, and assemble the outcomes.
class Jobs {
 public:
  /// Only the names of `custom` are used here.
  explicit Jobs(const Experiment& experiment, const CustomSolvers& custom = {});

  std::size_t size() const;
  /// Text that holds all that the job needs, its traffic included.
  std::string text(std::size_t job) const;
  /// The outcomes may come in any order or twice; a cell without one is missing. Throws an
  /// InputError for an outcome of some other job.
  Comparison assemble(const std::vector<std::string>& outcomes) const;

 private:
  std::shared_ptr<const detail::Grid> grid_;
};

/// The text of the job's outcome, even if that is a failure. Throws Interrupted on `stop`.
std::string run_job(std::string_view job, const CustomSolvers& custom = {},
                    const StopCheck& stop = {});

}  // namespace vnekit
