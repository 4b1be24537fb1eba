#include "vnekit/solvers/graph/beam/reach.hpp"

#include <algorithm>

namespace vnekit::detail::beam {

Reach::Reach(const Substrate& substrate, const LinkPrices& prices)
    : substrate_(substrate),
      prices_(prices),
      frontier_(2 * substrate.link_count() + 1),
      next_(frontier_.size()) {}

// The hottest loop of the solver. Whether a link is wide enough is unpredictable, so it has no
// branch: a narrow link costs kNever, and every host is written to the queue but few are kept.
int Reach::expand(int count, double needed, Rate rate, const double* free, float* costs) {
  const Graph& graph = substrate_.graph();
  const double* scarcity = prices_.scarcity().data();
  const float flat_by_fit[] = {kNever, rate.flat};
  NodeId* next = next_.data();
  int found = 0;
  for (int i = 0; i < count; ++i) {
    const float so_far = costs[frontier_[i]];
    for (const Neighbour to : graph.neighbours(frontier_[i])) {
      const bool wide_enough = free[to.link()] >= needed;
      const float cost = so_far + flat_by_fit[wide_enough] +
                         rate.per_scarcity * static_cast<float>(scarcity[to.link()]);
      const float known = costs[to.node];
      next[found] = to.node;
      found += static_cast<int>(wide_enough) & static_cast<int>(known >= kNever);
      costs[to.node] = known < cost ? known : cost;
    }
  }
  return found;
}

// A longer but quicker walk may reach further, so a host is queued again when its delay falls.
int Reach::expand_within_delay(int count, const VirtualLink& link, Rate rate, const double* free,
                               float* costs) {
  int found = 0;
  for (int i = 0; i < count; ++i) {
    const NodeId from = frontier_[i];
    for (const Neighbour to : substrate_.graph().neighbours(from)) {
      const double delay = delays_[from] + substrate_.delays()[to.link()];
      if (!fits(delay, link.max_delay) || !fits(link.bandwidth, free[to.link()])) continue;
      const auto scarcity = static_cast<float>(prices_.scarcity()[to.link()]);
      costs[to.node] = std::min(costs[to.node], costs[from] + rate.at(scarcity));
      if (delay >= delays_[to.node]) continue;
      delays_[to.node] = delay;
      next_[found++] = to.node;
    }
  }
  std::sort(next_.begin(), next_.begin() + found);
  return static_cast<int>(std::unique(next_.begin(), next_.begin() + found) - next_.begin());
}

void Reach::estimate(NodeId source, const VirtualLink& link, std::span<const double> free,
                     Horizon horizon, std::span<float> costs) {
  const Graph& graph = substrate_.graph();
  const Rate rate = prices_.rate(link.bandwidth);
  const bool timed = link.max_delay != kUnlimited;
  if (timed) {
    delays_.assign(costs.size(), kUnlimited);
    delays_[source] = 0;
  }
  std::fill(costs.begin(), costs.end(), kNever);
  costs[source] = 0;
  frontier_[0] = source;
  horizon.arcs -= graph.degree(source);
  for (int level = 1, count = 1; count > 0 && level <= link.max_hops; ++level) {
    if (level > 1 && horizon.arcs < 0 && horizon.hosts <= 0) {
      constexpr float kChanceOfMoreHops = 0.3F;
      const float beyond = (level + kChanceOfMoreHops) * rate.at(prices_.mean_scarcity());
      for (float& cost : costs) cost = cost < kNever ? cost : beyond;
      return;
    }
    const int found =
        timed ? expand_within_delay(count, link, rate, free.data(), costs.data())
              : expand(count, least_to_cover(link.bandwidth), rate, free.data(), costs.data());
    count = 0;
    for (int i = 0; i < found; ++i) {
      const NodeId host = next_[i];
      horizon.hosts -= horizon.wanted[host] < kNever;
      horizon.arcs -= graph.degree(host);
      frontier_[count] = host;
      count += graph.degree(host) > 1;  // A leaf leads nowhere new.
    }
  }
}

}  // namespace vnekit::detail::beam
