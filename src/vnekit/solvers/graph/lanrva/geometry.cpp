#include "vnekit/solvers/graph/lanrva/geometry.hpp"

#include <algorithm>

#include "vnekit/network/centrality.hpp"
#include "vnekit/network/traversal.hpp"

namespace vnekit::detail {
namespace {

template <class Nodes>
Geometry geometry_from(const Graph& graph, const Nodes& nodes, std::vector<double> delays) {
  std::vector<Point> positions;
  for (const auto& node : nodes) {
    if (node.position) positions.push_back(*node.position);
  }
  if (positions.size() < nodes.size()) positions.clear();
  const double longest = delays.empty() ? 0 : *std::max_element(delays.begin(), delays.end());
  if (longest == 0 || longest == kUnlimited) delays.clear();
  return {graph, std::move(positions), std::move(delays)};
}

}  // namespace

Geometry geometry_of(const Substrate& substrate) {
  return geometry_from(substrate.graph(), substrate.nodes(),
                       {substrate.delays().begin(), substrate.delays().end()});
}

Geometry geometry_of(const Embedding& embedding) {
  std::vector<double> delays;
  for (const VirtualLink& link : embedding.request().links) delays.push_back(link.max_delay);
  return geometry_from(embedding.virtual_graph(), embedding.request().nodes, std::move(delays));
}

Scores farness(const Geometry& geometry) {
  const int nodes = geometry.graph.node_count();
  const std::vector<NodeId> sources = centrality_sources(geometry.graph);
  Scores sums(nodes, 0);
  std::vector<int> hops(nodes, 0);
  for (const NodeId source : sources) {
    if (geometry.positions.empty()) hops = hop_distances(geometry.graph, source);
    const double stands_for = nodes / static_cast<double>(sources.size());
    for (NodeId node = 0; node < nodes; ++node) {
      if (hops[node] != kNone)
        sums[node] += stands_for * geometry.distance(source, node, hops[node]);
    }
  }
  return sums;
}

Scores link_interference(const Geometry& geometry) {
  const Graph& graph = geometry.graph;
  Scores far = farness(geometry);
  drop_if_all_zero(far);
  Scores sums(graph.node_count(), 0);
  for (NodeId node = 0; node < graph.node_count(); ++node) {
    for (const Neighbour other : graph.neighbours(node)) {
      sums[node] += far[node] / graph.degree(node) + far[other.node] / graph.degree(other.node);
    }
  }
  drop_if_all_zero(sums);
  return sums;
}

}  // namespace vnekit::detail
