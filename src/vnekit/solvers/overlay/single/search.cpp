#include "vnekit/solvers/overlay/single/search.hpp"

#include <algorithm>

#include "vnekit/solvers/overlay/paths/path_search.hpp"
#include "vnekit/solvers/overlay/single/groupings.hpp"
#include "vnekit/solvers/overlay/single/placer.hpp"

namespace vnekit::detail::overlay {
namespace {

/// Takes groupings in order of their bounds, a pile at a time.
class GroupingQueue {
 public:
  GroupingQueue(Search& search, Budget& budget) : search_(search), budget_(budget) {}

  /// Once for each number of routers that only relay.
  void add(Grouping grouping) {
    constexpr std::size_t kPile = 1024;
    const GroupTraffic traffic(search_, grouping);
    budget_.spend(1 + 0.03 * search_.task.demand_count());
    const bool may_relay = !traffic.flows.empty() && !search_.task.blueprint;
    const int most_relays = may_relay ? search_.most_routers() - grouping.groups : 0;
    for (; grouping.relays <= most_relays && search_.bounds.worth(grouping.bound);
         ++grouping.relays) {
      push(grouping);
      grouping.bound += traffic.relay_cost;
      grouping.core_floor += traffic.relay_cost;
    }
    if (pile_.size() >= kPile) work_off();
  }

  void work_off() {
    while (!pile_.empty() && search_.bounds.worth(pile_.front().bound)) {
      if (budget_.over()) {
        search_.bounds.give_up(pile_.front().bound);
        break;
      }
      std::pop_heap(pile_.begin(), pile_.end(), later);
      Grouping grouping = std::move(pile_.back());
      pile_.pop_back();
      Placer placer(search_, grouping, budget_);
      if (!std::exchange(grouping.refined, true)) {
        placer.refine();
        if (!pile_.empty() && later(grouping, pile_.front())) {
          push(std::move(grouping));
          continue;
        }
      }
      placer.search();
    }
    pile_.clear();
  }

 private:
  static bool later(const Grouping& a, const Grouping& b) {
    return std::pair(a.bound, a.groups + a.relays) > std::pair(b.bound, b.groups + b.relays);
  }

  void push(Grouping grouping) {
    pile_.push_back(std::move(grouping));
    std::push_heap(pile_.begin(), pile_.end(), later);
  }

  Search& search_;
  Budget& budget_;
  std::vector<Grouping> pile_;
};

}  // namespace

double Search::embed(const Skeleton& skeleton, double fixed_cost, Budget& budget) {
  PathProblem problem;
  problem.add(atlas, task, skeleton);
  PathAnswer answer = cheapest_paths(atlas, problem, room, bounds.cutoff - fixed_cost, budget);
  if (answer.paths) {
    offer(std::make_shared<Design>(network(), task, skeleton, std::move(*answer.paths)));
  }
  budget.spend(2 + 0.3 * task.demand_count());
  return fixed_cost + answer.bound;
}

void search_exactly(Search& search, Budget& budget) {
  const auto& blueprint = search.task.blueprint;
  const int fewest = blueprint ? blueprint->routers : 1;
  const int most = blueprint ? std::min(fewest, search.most_routers()) : search.most_routers();
  GroupingQueue queue(search, budget);
  const auto add = [&](Grouping grouping) { queue.add(std::move(grouping)); };
  // One router needs no core, so it gives a first cutoff almost for free.
  if (fewest == 1 && most >= 1) for_each_grouping(search, 1, 1, budget, add);
  queue.work_off();
  if (most >= std::max(fewest, 2))
    for_each_grouping(search, std::max(fewest, 2), most, budget, add);
  queue.work_off();
}

}  // namespace vnekit::detail::overlay
