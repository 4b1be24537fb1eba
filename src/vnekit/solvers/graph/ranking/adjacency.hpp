#pragma once

#include <span>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit::detail {

/// A graph's weighted adjacency matrix, laid out for repeated products. Rows of like degree are
/// interleaved, so that several sums advance at once instead of each waiting for its last addition.
class Adjacency {
 public:
  /// Every link weighs 1 at first.
  explicit Adjacency(const Graph& graph);

  void set_weights(std::span<const double> by_link);
  /// sums[i] = Σ weight(i, j) · values[j] over the neighbours j of i.
  void multiply(std::span<const double> values, std::span<double> sums) const;

 private:
  static constexpr int kLanes = 4;

  std::vector<NodeId> rows_;  ///< In falling order of degree; kLanes of them form a slice.
  std::vector<int> slice_ends_;
  std::vector<NodeId> columns_;
  std::vector<double> weights_;  ///< 0 where a short row is padded.
  std::vector<int> arc_entries_;
};

}  // namespace vnekit::detail
