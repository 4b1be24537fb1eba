#pragma once

#include <vector>

#include "vnekit/model/substrate.hpp"

namespace vnekit::detail::bound {

/// By pool: what a unit of it costs, never negative.
using Prices = std::vector<double>;

/// Numbers everything that can run out: each resource of each node, then each link or direction.
class Pools {
 public:
  explicit Pools(const Substrate& substrate);

  int count() const { return static_cast<int>(capacity_.size()); }
  int of_node(NodeId node, ResourceId resource) const { return resource * nodes_ + node; }
  int of_arc(ArcId arc) const { return first_link_ + (duplex_ ? arc : link_of(arc)); }
  double capacity(int pool) const { return capacity_[pool]; }

  /// What all pools together cost. Unlimited ones must be free.
  double worth(const Prices& prices) const;
  /// For each resource that exists, and for bandwidth: prices of 1 on it and 0 on the rest.
  std::vector<Prices> plain_prices() const;

 private:
  int nodes_;
  int first_link_;
  bool duplex_;
  std::vector<double> capacity_;
};

}  // namespace vnekit::detail::bound
