#pragma once

#include <cmath>
#include <vector>

#include "vnekit/solvers/graph/embedding.hpp"
#include "vnekit/solvers/graph/ranking/scores.hpp"

namespace vnekit::detail {

/// Where a network's nodes stand and how long its links take. Hops stand in for either if missing.
struct Geometry {
  const Graph& graph;
  std::vector<Point> positions;  ///< Empty unless every node has one.
  std::vector<double> delays;    ///< By link; empty if all are 0 or any is unlimited.

  /// Eq. (7), between two nodes that are `hops` apart.
  double distance(NodeId from, NodeId to, int hops) const {
    if (positions.empty()) return hops;
    const double dx = positions[from].x - positions[to].x;
    const double dy = positions[from].y - positions[to].y;
    return std::sqrt(dx * dx + dy * dy);
  }
};

Geometry geometry_of(const Substrate& substrate);
/// Of the request: the positions that its nodes ask for, and its links' delay limits.
Geometry geometry_of(const Embedding& embedding);

/// Eq. (9): the distances from each node to all others, summed.
Scores farness(const Geometry& geometry);

/// The sum in eq. (12): the interference (11) of each node's links.
Scores link_interference(const Geometry& geometry);

}  // namespace vnekit::detail
