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

std::vector<Turn> breadth_first_turns(const Graph& graph, const Scores& importance) {
  std::vector<Turn> turns;
  std::vector<bool> listed(graph.node_count());
  for (const int root : falling_order(importance)) {
    if (listed[root]) continue;
    listed[root] = true;
    turns.push_back({root, kNone});
    for (std::size_t layer = turns.size() - 1; layer < turns.size();) {
      const std::size_t next_layer = turns.size();
      for (; layer < next_layer; ++layer) {
        const int parent = turns[layer].node;
        for (const Neighbour child : graph.neighbours(parent)) {
          if (!listed[child.node]) turns.push_back({child.node, parent});
          listed[child.node] = true;
        }
      }
      std::stable_sort(turns.begin() + next_layer, turns.end(),
                       [&](Turn a, Turn b) { return importance[a.node] > importance[b.node]; });
    }
  }
  return turns;
}

}  // namespace vnekit::detail
