#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit::detail::bound {

/// A node that Dijkstra's algorithm settled, and how it got there.
struct Settled {
  double distance;
  ArcId arc;
  int parent;  ///< An earlier position in the same list; kNone for the source.
};

/// For each node, its `count` nearest others in order, or as many as it can reach. Lengths are by
/// link. Adds the arcs that it looks at to `work`.
std::vector<std::vector<Settled>> nearest_nodes(const Graph& graph, std::span<const double> length,
                                                std::size_t count, std::int64_t& work);

}  // namespace vnekit::detail::bound
