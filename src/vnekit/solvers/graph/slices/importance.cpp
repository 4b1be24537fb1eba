#include "vnekit/solvers/graph/slices/importance.hpp"

#include <algorithm>
#include <numeric>

#include "vnekit/network/centrality.hpp"
#include "vnekit/network/traversal.hpp"

namespace vnekit::detail {
namespace {

/// One over the mean hops to the nodes in reach, times the share of nodes that are.
Scores closeness_of(const Graph& graph) {
  const std::vector<NodeId> sources = centrality_sources(graph);
  std::vector<double> others(graph.node_count(), static_cast<double>(sources.size()));
  std::vector<double> reached(graph.node_count());
  Scores closeness(graph.node_count());
  for (const NodeId source : sources) {
    --others[source];
    const std::vector<int> hops = hop_distances(graph, source);
    for (NodeId node = 0; node < graph.node_count(); ++node) {
      if (hops[node] <= 0) continue;
      closeness[node] += hops[node];
      ++reached[node];
    }
  }
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (reached[node] == 0) continue;
    closeness[node] = reached[node] / closeness[node] * reached[node] / others[node];
  }
  return closeness;
}

int distinct_neighbours(const Graph& graph, NodeId node) {
  int count = 0;
  NodeId last = kNone;
  for (const Neighbour next : graph.neighbours(node)) {
    count += next.node != last;
    last = next.node;
  }
  return count;
}

}  // namespace

Scores topology_importance(const Graph& graph) {
  const double others = graph.node_count() - 1;
  const std::vector<double> between = betweenness(graph);
  Scores importance = closeness_of(graph);
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    if (others > 0) importance[node] += distinct_neighbours(graph, node) / others;
    if (others > 1) importance[node] += 2 * between[node] / (others * (others - 1));
  }
  return importance;
}

Scores node_importance(const WeightedNetwork& network, const Scores& topology) {
  return product(product(network.resources(), network.strength()), topology);
}

double slice_priority(const Embedding& embedding, const SliceWeights& weights) {
  const auto sum = [](const Amounts& amounts) {
    return std::accumulate(amounts.begin(), amounts.end(), 0.0);
  };
  const GraphRequest& slice = embedding.request();
  const Scores topology = topology_importance(embedding.virtual_graph());
  double priority = 0;
  for (std::size_t node = 0; node < slice.nodes.size(); ++node) {
    priority += weights.alpha * sum(slice.nodes[node].demand);
    if (slice.nodes[node].vnf == kNone) continue;
    const VnfType& type = embedding.substrate().rules().vnf_types[slice.nodes[node].vnf];
    priority +=
        (weights.alpha + (type.shareable ? weights.gamma * topology[node] : 0)) * sum(type.base);
  }
  for (const VirtualLink& link : slice.links) priority += weights.beta * link.bandwidth;
  return priority;
}

}  // namespace vnekit::detail
