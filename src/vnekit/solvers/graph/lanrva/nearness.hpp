#pragma once

#include <span>
#include <vector>

#include "vnekit/solvers/graph/lanrva/geometry.hpp"

namespace vnekit::detail {

/// The part of the interaction between two nodes that the topology fixes: K(m, n), which is 0
/// where no path joins them. A distance or delay of 0 counts as the least positive one.
class Nearness {
 public:
  enum class Law {
    kInverseDistance,  ///< 1 / distance, as in eq. (14).
    kInverseSquares    ///< 1 / (distance² · delay²), with the delay of the fewest-hop path.
  };
  /// A table of all pairs would be too large beyond this many nodes, so each node then interacts
  /// only with the kNearest that are the fewest hops away.
  static constexpr int kMostInFull = 2000;
  static constexpr int kNearest = 64;

  Nearness(const Geometry& geometry, Law law);

  /// For each n, Σ K(m, n) · values[m].
  Scores gather(std::span<const double> values) const;
  /// For each m, Σ K(m, n) · values[n].
  Scores spread(std::span<const double> values) const;

 private:
  int nodes_;
  int width_;
  std::vector<double> weights_;   ///< width_ entries for each n.
  std::vector<NodeId> partners_;  ///< The m of each entry; empty in a full table.
};

}  // namespace vnekit::detail
