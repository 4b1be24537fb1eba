#include "vnekit/solvers/graph/beam/reach.hpp"

#include <algorithm>

#include "vnekit/solvers/graph/beam/tune.hpp"

namespace vnekit::detail::beam {

Reach::Reach(const Substrate& substrate, const Prices& prices)
    : substrate_(substrate), prices_(prices), visits_(substrate.node_count()) {}

void Reach::estimate(NodeId source, const VirtualLink& link, std::span<const double> free,
                     std::span<const float> wanted, int enough_hosts, long long arc_budget,
                     std::span<float> costs) {
  const Graph& graph = substrate_.graph();
  const double* scarcity = prices_.link_scarcity().data();
  const Rate rate = prices_.link_rate(link.bandwidth);
  const double needed = least_to_cover(link.bandwidth);
  const bool timed = link.max_delay != kUnlimited;
  visits_[source] = {++search_};
  queue_.assign(1, source);
  std::size_t first = 0;
  int level = 0;
  for (long long arcs = graph.degree(source); first < queue_.size() && level < link.max_hops;) {
    if (level > 0 && arcs > arc_budget && enough_hosts <= 0) break;
    ++level;
    for (const std::size_t last = queue_.size(); first < last; ++first) {
      const Visit from = visits_[queue_[first]];
      for (const Neighbour next : graph.neighbours(queue_[first])) {
        if (free[next.link()] < needed) continue;
        const double delay = timed ? from.delay + substrate_.delays()[next.link()] : 0;
        if (!fits(delay, link.max_delay)) continue;
        const float cost = from.cost + rate.at(static_cast<float>(scarcity[next.link()]));
        Visit& to = visits_[next.node];
        if (to.search != search_) {
          to = {search_, level, 0, kUnlimited, cost};
          enough_hosts -= wanted[next.node] != kNever;
        } else if (to.level == level) {
          to.cost = std::min(to.cost, cost);
        }
        // Under a delay limit, a longer but quicker walk may reach further.
        if (delay >= to.delay) continue;
        to.delay = delay;
        if (std::exchange(to.queued, level) == level) continue;
        queue_.push_back(next.node);
        arcs += graph.degree(next.node);
      }
    }
  }
  const bool complete = first == queue_.size() || level >= link.max_hops;
  const float beyond = (level + 1 + TUNE(BEYOND, 0.3)) * rate.at(prices_.mean_link_scarcity());
  std::fill(costs.begin(), costs.end(), complete ? kNever : beyond);
  for (const NodeId node : queue_) costs[node] = visits_[node].cost;
}

}  // namespace vnekit::detail::beam
