#include "vnekit/bound/pools.hpp"

namespace vnekit::detail::bound {

Pools::Pools(const Substrate& substrate)
    : nodes_(substrate.node_count()),
      first_link_(substrate.resource_count() * nodes_),
      duplex_(substrate.duplex()) {
  for (ResourceId resource = 0; resource < substrate.resource_count(); ++resource) {
    for (const SubstrateNode& node : substrate.nodes())
      capacity_.push_back(node.capacity[resource]);
  }
  for (const SubstrateLink& link : substrate.links()) {
    capacity_.insert(capacity_.end(), duplex_ ? 2 : 1, link.bandwidth);
  }
}

double Pools::worth(const Prices& prices) const {
  double sum = 0;
  for (int pool = 0; pool < count(); ++pool) {
    if (prices[pool] > 0) sum += prices[pool] * capacity_[pool];
  }
  return sum;
}

std::vector<Prices> Pools::plain_prices() const {
  std::vector<Prices> all;
  for (int first = 0, end = 0; first < count(); first = end) {
    end = first < first_link_ ? first + nodes_ : count();
    Prices prices(count());
    for (int pool = first; pool < end; ++pool) prices[pool] = capacity_[pool] < kUnlimited ? 1 : 0;
    if (worth(prices) > 0) all.push_back(std::move(prices));
  }
  return all;
}

}  // namespace vnekit::detail::bound
