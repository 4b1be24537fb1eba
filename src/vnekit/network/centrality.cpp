#include "vnekit/network/centrality.hpp"

#include <numeric>

#include "vnekit/base/random.hpp"

namespace vnekit::detail {

std::vector<NodeId> centrality_sources(const Graph& graph) {
  constexpr int kMostExact = 2000;
  constexpr int kSample = 256;
  std::vector<NodeId> nodes(graph.node_count());
  std::iota(nodes.begin(), nodes.end(), 0);
  if (graph.node_count() > kMostExact) {
    Random(0, "centrality sources").shuffle(nodes);
    nodes.resize(kSample);
  }
  return nodes;
}

// Brandes's algorithm: count paths outward from each source, then hand their shares back inward.
std::vector<double> betweenness(const Graph& graph, std::span<const NodeId> sources) {
  const int nodes = graph.node_count();
  std::vector<double> total(nodes, 0);
  std::vector<int> hops;
  std::vector<double> paths;
  std::vector<double> beyond(nodes);
  std::vector<NodeId> order;
  for (const NodeId source : sources) {
    hops.assign(nodes, kNone);
    paths.assign(nodes, 0);
    order.assign(1, source);
    hops[source] = 0;
    paths[source] = 1;
    for (std::size_t next = 0; next < order.size(); ++next) {
      const NodeId node = order[next];
      for (const Neighbour to : graph.neighbours(node)) {
        if (hops[to.node] == kNone) {
          hops[to.node] = hops[node] + 1;
          order.push_back(to.node);
        }
        if (hops[to.node] == hops[node] + 1) paths[to.node] += paths[node];
      }
    }
    for (; order.size() > 1; order.pop_back()) {
      const NodeId node = order.back();
      beyond[node] = 0;
      for (const Neighbour to : graph.neighbours(node)) {
        if (hops[to.node] != hops[node] + 1) continue;
        beyond[node] += paths[node] / paths[to.node] * (1 + beyond[to.node]);
      }
      total[node] += beyond[node];
    }
  }
  // Each pair was met from both its ends.
  const double scale = sources.empty() ? 0 : 0.5 * nodes / static_cast<double>(sources.size());
  for (double& value : total) value *= scale;
  return total;
}

}  // namespace vnekit::detail
