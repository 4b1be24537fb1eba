#include "vnekit/solvers/overlay/batch/joint_paths.hpp"

#include "vnekit/solvers/overlay/paths/path_search.hpp"

namespace vnekit::detail::overlay {

std::optional<Plan> with_joint_paths(const Contest& contest, const Plan& plan, double cutoff,
                                     bool thorough, Budget& budget) {
  constexpr int kQuickBranches = 60;
  Atlas& atlas = contest.designer.atlas();
  PathProblem problem;
  for (int task = 0; task < plan.size(); ++task) {
    if (!plan[task]) continue;
    problem.add(atlas, contest.tasks[task], plan[task]->skeleton);
    cutoff -= plan[task]->cost - plan[task]->path_cost;
  }
  budget.spend(0.1 * problem.legs.size() + 0.15 * problem.rules.size());
  const PathAnswer answer =
      thorough ? cheapest_paths(atlas, problem, contest.room, cutoff, budget)
               : branch_on_paths(atlas, problem, contest.room, cutoff, kQuickBranches, budget);
  if (!answer.paths) return std::nullopt;
  Plan result(plan.size());
  auto next = answer.paths->begin();
  for (int task = 0; task < plan.size(); ++task) {
    if (!plan[task]) continue;
    const auto first = std::exchange(next, next + plan[task]->paths.size());
    result[task] = std::make_shared<Design>(atlas.network(), contest.tasks[task],
                                            plan[task]->skeleton, std::vector(first, next));
  }
  return result;
}

}  // namespace vnekit::detail::overlay
