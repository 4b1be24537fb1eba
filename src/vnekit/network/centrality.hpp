#pragma once

#include <span>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit::detail {

/// The nodes that a sum over all pairs starts from: all of them up to 2,000, else a fixed sample of
/// 256, since the work grows with nodes × links.
std::vector<NodeId> centrality_sources(const Graph& graph);

/// For each node, the share of the fewest-hop paths between two others that pass it, summed over
/// all unordered pairs. It is an estimate if `sources` are only some of the nodes.
std::vector<double> betweenness(const Graph& graph, std::span<const NodeId> sources);

inline std::vector<double> betweenness(const Graph& graph) {
  return betweenness(graph, centrality_sources(graph));
}

}  // namespace vnekit::detail
