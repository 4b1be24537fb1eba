#pragma once

#include <vector>

#include "vnekit/solvers/overlay/batch/plan.hpp"
#include "vnekit/solvers/overlay/single/designer.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail::overlay {

/// What all overlay methods do before and after their search.
class OverlayPlanner : public Planner {
 public:
  explicit OverlayPlanner(const SolverSetup& setup);

  BatchPlan plan(Batch batch, const Ledger& ledger, const Deadline& deadline) final;

 protected:
  struct Found {
    Plan plan;
    std::optional<double> bound;
    bool timed_out = false;
  };

  /// A method may narrow its tasks by what it decides in advance.
  virtual Found search(std::vector<Task>& tasks, const Room& free, const Deadline& deadline) = 0;

  Designer& designer() { return designer_; }
  const Network& network() const { return designer_.network(); }

 private:
  SubstratePtr substrate_;
  Designer designer_;
};

inline std::vector<Task> tasks_of(Batch batch) {
  std::vector<Task> tasks;
  for (const Request* request : batch) tasks.emplace_back(*request);
  return tasks;
}

std::unique_ptr<Planner> make_auto(const SolverSetup& setup);
std::unique_ptr<Planner> make_exact(const SolverSetup& setup);
std::unique_ptr<Planner> make_ilp(const SolverSetup& setup);
std::unique_ptr<Planner> make_greedy_a(const SolverSetup& setup);
std::unique_ptr<Planner> make_greedy_b(const SolverSetup& setup);
std::unique_ptr<Planner> make_two_step(const SolverSetup& setup);

}  // namespace vnekit::detail::overlay
