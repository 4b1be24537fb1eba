#pragma once

#include <vector>

#include "vnekit/solvers/graph/embedding.hpp"

namespace vnekit::detail {

/// BD, eq. (7). It keeps the hop counts that it has needed so far, up to 16 MB of them.
class BandwidthDistance {
 public:
  /// The graph must outlive it.
  explicit BandwidthDistance(const Graph& substrate)
      : graph_(substrate), hops_(substrate.node_count()) {}

  /// By host: Σ hops × bandwidth over the node's links to nodes that are already placed;
  /// kUnlimited where one of those is out of reach.
  std::vector<double> operator()(const Embedding& embedding, int node);

 private:
  const std::vector<int>& hops_from(NodeId host);

  const Graph& graph_;
  std::vector<std::vector<int>> hops_;
  std::size_t kept_ = 0;
};

}  // namespace vnekit::detail
