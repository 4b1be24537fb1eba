#include <algorithm>

#include "vnekit/solvers/overlay/batch/cheapest.hpp"
#include "vnekit/solvers/overlay/batch/contest.hpp"

namespace vnekit::detail::overlay {
namespace {

/// Gives each of these tasks the best design beside the others. One that had a design starts from
/// it.
void insert_in_turn(const Contest& contest, const std::vector<int>& order, Plan& plan,
                    Budget& budget) {
  Plan former(plan.size());
  for (const int task : order) std::swap(former[task], plan[task]);
  Room left = room_beside(plan, contest.room);
  budget.spend(1 + 0.1 * plan.size() + 0.001 * left.size());
  for (const int task : order) {
    Answer known = contest.alone[task];
    if (former[task] && former[task]->fits_in(left) &&
        !(known.design && known.design->fits_in(left))) {
      known.design = former[task];
    }
    plan[task] = contest.design(task, left, known, kUnlimited, budget).design;
    if (plan[task]) plan[task]->take_from(left);
  }
}

void pack_in_order(const Contest& contest, const std::vector<int>& order, Plan& best,
                   Budget& budget) {
  Plan plan(best.size());
  insert_in_turn(contest, order, plan, budget);
  if (score_of(plan).beats(score_of(best))) best = std::move(plan);
}

/// The placed tasks that hold a pool where this task's own best design does not fit.
std::vector<int> in_the_way(const Contest& contest, int task, Plan plan) {
  plan[task] = nullptr;
  const Room left = room_beside(plan, contest.room);
  std::vector<int> others;
  for (const Load& load : contest.alone[task].design->loads) {
    if (fits(load.amount, left[load.pool])) continue;
    for (int other = 0; other < plan.size(); ++other) {
      if (plan[other] && plan[other]->load_on(load.pool) > 0) others.push_back(other);
    }
  }
  return others;
}

/// The tasks that do worse than they would alone.
std::vector<int> losers(const Contest& contest, const Plan& plan) {
  std::vector<int> tasks;
  for (int task = 0; task < plan.size(); ++task) {
    if (cheaper(contest.alone[task].cost(), plan[task] ? plan[task]->cost : kUnlimited)) {
      tasks.push_back(task);
    }
  }
  return tasks;
}

/// A loser first, then a few tasks in its way and a few other losers, which may gain by the change.
std::vector<int> tasks_to_redo(const Contest& contest, const Plan& plan, std::vector<int> losers) {
  constexpr int kMostEvicted = 3;
  constexpr std::size_t kMostLosers = 3;
  Random& random = contest.designer.random();
  random.shuffle(losers);
  std::vector<int> order{losers.front()};
  const auto add = [&](int task) {
    if (std::find(order.begin(), order.end(), task) == order.end()) order.push_back(task);
  };
  std::vector<int> others = in_the_way(contest, order.front(), plan);
  random.shuffle(others);
  const int evicted = 1 + random.below(kMostEvicted);
  for (const int other : others) {
    if (order.size() <= evicted) add(other);
  }
  losers.resize(std::min(losers.size(), kMostLosers));
  for (const int loser : losers) add(loser);
  return order;
}

}  // namespace

void pack(const Contest& contest, Plan& best, Budget& budget) {
  std::vector<int> order = busiest_first(contest.tasks);
  // The busiest have most to lose by going late, but the lightest let most tasks in.
  for (int pass = 0; pass < 2; ++pass) {
    pack_in_order(contest, order, best, budget);
    if (losers(contest, best).empty()) return;
    std::reverse(order.begin(), order.end());
  }
}

void pack_lightest_first(const Contest& contest, Plan& best, Budget& budget) {
  std::vector<int> order = busiest_first(contest.tasks);
  std::reverse(order.begin(), order.end());
  pack_in_order(contest, order, best, budget);
}

void pack_thriftily(const Contest& contest, Plan& best, Budget& budget) {
  const Network& network = contest.designer.network();
  Designer thrifty(Network(network.substrate(), Objective::kBalance), contest.designer.random()());
  Budget share(0.7 * budget.left(), budget);
  Plan plan = cheapest_plan(thrifty, contest.tasks, contest.room, {}, share).plan;
  if (score_of(plan).rejected >= score_of(best).rejected) return;
  for (int task = 0; task < plan.size(); ++task) {
    if (!plan[task]) continue;
    plan[task] = std::make_shared<Design>(network, contest.tasks[task], plan[task]->skeleton,
                                          plan[task]->paths);
  }
  for (const int task : busiest_first(contest.tasks)) {
    if (plan[task] && !budget.over()) insert_in_turn(contest, {task}, plan, budget);
  }
  best = std::move(plan);
}

void repack(const Contest& contest, int tries, Plan& best, Budget& budget) {
  for (int tried = 0; tried < tries && !budget.over(); ++tried) {
    std::vector<int> tasks = losers(contest, best);
    if (tasks.empty()) return;
    Plan plan = best;
    insert_in_turn(contest, tasks_to_redo(contest, best, std::move(tasks)), plan, budget);
    if (!score_of(best).beats(score_of(plan))) best = std::move(plan);
  }
}

}  // namespace vnekit::detail::overlay
