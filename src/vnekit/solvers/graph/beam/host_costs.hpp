#pragma once

#include <limits>
#include <span>
#include <vector>

#include "vnekit/solvers/graph/beam/prices.hpp"

namespace vnekit::detail::beam {

inline constexpr float kNever = std::numeric_limits<float>::infinity();

/// What each node of a request would cost on each host if it were placed first.
class HostCosts {
 public:
  explicit HostCosts(const Prices& prices) : prices_(prices) {}
  void prepare(const GraphRequest& request, const Ledger& ledger);

  /// By host; kNever where the node may not stand, does not fit, or its links could not leave.
  std::span<const float> of(int node) const {
    return std::span(costs_).subspan(node * host_count_, host_count_);
  }
  int candidate_count(int node) const { return candidate_counts_[node]; }
  /// The sum over the node's links.
  double bandwidth_of(int node) const { return bandwidths_[node]; }

  /// The node's cost on a host that already holds others of its request; `hosts` is by node.
  float beside_others(int node, NodeId host, std::span<const NodeId> hosts) const;

 private:
  void price_node(int node, float* costs);
  void add_room(int node, const ResourcePrices& prices, float* costs);
  void keep_usable(const ResourcePrices& prices);
  bool is_shareable(int node) const;
  double base_of(int node, ResourceId resource) const;

  const Prices& prices_;
  const GraphRequest* request_ = nullptr;
  const Ledger* ledger_ = nullptr;
  std::size_t host_count_ = 0;
  std::vector<float> costs_;
  std::vector<int> candidate_counts_;
  std::vector<double> bandwidths_;
  // By host, for the node being priced.
  std::vector<double> needs_;
  std::vector<float> room_left_;
  std::vector<float> chance_to_fit_;
  std::vector<float> usable_now_;
};

}  // namespace vnekit::detail::beam
