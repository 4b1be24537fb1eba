#include "vnekit/solvers/overlay/single/printed_delay.hpp"

#include <algorithm>

namespace vnekit::detail::overlay {
namespace {

bool first_reaches_all(const GroupTraffic& traffic, bool forward) {
  std::vector<bool> reached(traffic.members.size(), false);
  reached[0] = true;
  for (bool grew = true; grew;) {
    grew = false;
    for (const Core::Flow& flow : traffic.flows) {
      if (!reached[forward ? flow.from : flow.to] || reached[forward ? flow.to : flow.from])
        continue;
      reached[forward ? flow.to : flow.from] = grew = true;
    }
  }
  return std::find(reached.begin(), reached.end(), false) == reached.end();
}

}  // namespace

PrintedDelayCheck::PrintedDelayCheck(Search& search, const Grouping& grouping,
                                     const GroupTraffic& traffic)
    : search_(search),
      grouping_(grouping),
      applies_(search.network().printed_delay() && search.task.limits_delay &&
               first_reaches_all(traffic, true) && first_reaches_all(traffic, false)) {}

double PrintedDelayCheck::delay_left(std::span<const NodeId> routers) const {
  double least = kUnlimited;
  for (const Demand& demand : search_.task.demands) {
    const int from = grouping_.group_of[demand.source];
    const int to = grouping_.group_of[demand.target];
    const auto at_router = [&](int group) {
      return from == to ? 0 : search_.network().node(routers[group]).router_delay;
    };
    double delay = 0;
    if (from < routers.size()) {
      delay += search_.table(demand.source, routers[from]).up_delay + at_router(from);
    }
    if (to < routers.size()) {
      delay += search_.table(demand.target, routers[to]).down_delay + at_router(to);
    }
    least = std::min(least, demand.max_delay - least_to_cover(delay));
  }
  return least;
}

bool PrintedDelayCheck::allows(std::span<const NodeId> routers, Budget& budget) const {
  if (!applies_) return true;
  const double count = routers.size();
  budget.spend(0.006 * search_.task.demand_count() + 0.002 * count * count * count);
  const double left = delay_left(routers);
  Atlas& atlas = search_.atlas;
  for (int first = 0; first < routers.size(); ++first) {
    for (int second = first + 1; second < routers.size(); ++second) {
      for (int third = second; third < routers.size(); ++third) {
        const double round_trip = atlas.delay(routers[first], routers[second]) +
                                  atlas.delay(routers[second], routers[third]) +
                                  atlas.delay(routers[first], routers[third]);
        if (!fits(round_trip, left)) return false;
      }
    }
  }
  return true;
}

}  // namespace vnekit::detail::overlay
