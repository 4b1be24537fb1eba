#include "vnekit/solvers/graph/batch/reach.hpp"

#include <algorithm>

namespace vnekit::detail::batch {

// Bellman-Ford, one layer per hop. Without a delay limit no node is entered twice: a plain BFS.
int Reach::explore(std::span<const NodeId> sources, std::span<const double> free,
                   const PathLimits& limits) {
  hops_.assign(substrate_.node_count(), kOutOfReach);
  delay_.assign(substrate_.node_count(), kUnlimited);
  layer_.clear();
  for (const NodeId source : sources) {
    hops_[source] = 0;
    delay_[source] = 0;
    layer_.emplace_back(source, 0);
  }
  const bool timed = limits.max_delay != kUnlimited;
  const double needed = least_to_cover(limits.bandwidth);
  const std::span<const double> link_delay = substrate_.delays();
  int arcs = 0;
  std::size_t reached = sources.size();
  for (int hops = 1; !layer_.empty() && hops <= limits.max_hops; ++hops) {
    next_layer_.clear();
    for (const auto& [node, so_far] : layer_) {
      if (!timed && reached == hops_.size()) return arcs;
      arcs += substrate_.graph().degree(node);
      for (const Neighbour next : substrate_.graph().neighbours(node)) {
        const double delay = timed ? so_far + link_delay[next.link()] : 0;
        if (delay >= delay_[next.node] || free[next.link()] < needed) continue;
        if (!fits(delay, limits.max_delay)) continue;
        reached += hops_[next.node] == kOutOfReach;
        hops_[next.node] = std::min(hops_[next.node], hops);
        delay_[next.node] = delay;
        next_layer_.emplace_back(next.node, delay);
      }
    }
    std::erase_if(next_layer_, [&](const auto& walk) { return walk.second > delay_[walk.first]; });
    layer_.swap(next_layer_);
  }
  return arcs;
}

}  // namespace vnekit::detail::batch
