#pragma once

#include "vnekit/solvers/graph/embedding.hpp"
#include "vnekit/solvers/graph/ranking/adjacency.hpp"
#include "vnekit/solvers/graph/ranking/scores.hpp"

namespace vnekit::detail {

/// What a ranking sees of either graph: what is free on the substrate, or what a request demands.
/// All amounts are finite, and one that is 0 on all nodes or all links counts 1 on each.
class WeightedNetwork {
 public:
  /// The substrate; `update` fills in the amounts. It must outlive this view.
  explicit WeightedNetwork(const Substrate& substrate);
  void update(const Ledger& ledger);
  /// The request that is being embedded, with the bases of its function types.
  explicit WeightedNetwork(const Embedding& embedding);

  const Graph& graph() const { return *graph_; }
  int node_count() const { return graph_->node_count(); }
  /// C: the sum of each node's resources.
  const Scores& resources() const { return resources_; }
  /// One resource. Where no node has any cpu, C stands in for it.
  Scores resource(std::string_view name) const;
  /// S: the bandwidth on each node's links, leaving out unlimited ones.
  const Scores& strength() const { return strength_; }
  /// Weighted by that bandwidth.
  const Adjacency& adjacency() const { return adjacency_; }

 private:
  void derive_totals();

  const Substrate* substrate_;
  const Graph* graph_;
  Adjacency adjacency_;
  std::vector<double> amounts_;  ///< By resource, then node.
  std::vector<double> bandwidth_;
  Scores resources_;
  Scores strength_;
};

}  // namespace vnekit::detail
