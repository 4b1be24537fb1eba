#pragma once

#include <vector>

#include "vnekit/solvers/graph/beam/host_costs.hpp"

namespace vnekit::detail::beam {

/// A virtual link as seen from the node that is being placed.
struct Tie {
  int link;
  int other;       ///< The node at its far end.
  int rank;        ///< Among this node's links, by falling bandwidth.
  int other_rank;  ///< And among the other node's.
};

/// The order in which a search places a request's nodes, and the links that each step settles.
class NodeOrder {
 public:
  /// Each next node has the most bandwidth to those before it, counted higher the fewer hosts it
  /// has. `first` may name the node to begin with, or be kNone.
  void arrange(const GraphRequest& request, const HostCosts& costs, int first);

  int node_at(int step) const { return nodes_[step]; }
  /// Links to earlier nodes and to later ones, each largest first.
  std::span<const Tie> closing(int step) const { return slice(2 * step); }
  std::span<const Tie> opening(int step) const { return slice(2 * step + 1); }

 private:
  std::span<const Tie> slice(int index) const {
    return {ties_.data() + bounds_[index], ties_.data() + bounds_[index + 1]};
  }

  std::vector<int> nodes_;
  std::vector<Tie> ties_;
  std::vector<int> bounds_;
  std::vector<int> by_bandwidth_;
  std::vector<std::vector<Tie>> ties_of_;
  std::vector<double> attached_;
};

}  // namespace vnekit::detail::beam
