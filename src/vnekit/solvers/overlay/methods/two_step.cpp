#include <algorithm>
#include <map>

#include "vnekit/solvers/overlay/batch/balance.hpp"
#include "vnekit/solvers/overlay/methods/blueprint.hpp"
#include "vnekit/solvers/overlay/methods/overlay_planner.hpp"

namespace vnekit::detail::overlay {
namespace {

/// The benchmark of Section V: it designs each virtual network blind, then embeds them all (25).
class TwoStepPlanner final : public OverlayPlanner {
 public:
  explicit TwoStepPlanner(const SolverSetup& setup)
      : OverlayPlanner(setup), routers_(setup.integer("routers", 1, kMostRouters)) {}

 private:
  static constexpr int kMostRouters = 8;

  Found search(std::vector<Task>& tasks, const Room& free, const Deadline& deadline) override {
    const Deadline halfway = deadline.within(deadline.seconds_left() / 2);
    std::map<std::pair<int, double>, std::optional<Blueprint>> designed;
    for (Task& task : tasks) {
      // By (25h) each router serves a site, so a small request gets fewer.
      const int routers = std::max(1, std::min({routers_, task.site_count(), task.max_routers}));
      const auto [entry, is_new] = designed.try_emplace({routers, task.total_rate});
      if (is_new) entry->second = cheapest_blueprint(network(), routers, task.total_rate, halfway);
      // Routers without links can still serve sites that exchange nothing.
      task.blueprint = entry->second.value_or(Blueprint{routers});
    }
    const bool design_timed_out = halfway.passed();
    Budget budget(kUnlimited, deadline);
    Plan plan = best_plan(designer(), tasks, free, budget).plan;
    return {std::move(plan), std::nullopt, design_timed_out || budget.late()};
  }

  int routers_;
};

}  // namespace

std::unique_ptr<Planner> make_two_step(const SolverSetup& setup) {
  return construct<TwoStepPlanner>(setup);
}

}  // namespace vnekit::detail::overlay
