#include "vnekit/solvers/graph/beam/host_costs.hpp"

#include <algorithm>
#include <functional>

namespace vnekit::detail::beam {

void HostCosts::prepare(const GraphRequest& request, const Ledger& ledger) {
  request_ = &request;
  ledger_ = &ledger;
  host_count_ = ledger.substrate().node_count();
  bandwidths_.assign(request.nodes.size(), 0);
  for (const VirtualLink& link : request.links) {
    bandwidths_[link.source] += link.bandwidth;
    bandwidths_[link.target] += link.bandwidth;
  }
  needs_.assign(host_count_, 0);
  room_left_.assign(host_count_, 0);
  chance_to_fit_.assign(host_count_, 1);
  for (const ResourcePrices& prices : prices_.resources) keep_usable(prices);
  usable_now_.resize(host_count_);
  std::transform(room_left_.begin(), room_left_.end(), chance_to_fit_.begin(), usable_now_.begin(),
                 std::multiplies<>());

  costs_.resize(request.nodes.size() * host_count_);
  candidate_counts_.clear();
  for (int node = 0; node < request.nodes.size(); ++node) {
    price_node(node, costs_.data() + node * host_count_);
    int count = 0;
    for (const float cost : of(node)) count += cost != kNever;
    candidate_counts_.push_back(count);
  }
}

bool HostCosts::is_shareable(int node) const {
  const int type = request_->nodes[node].vnf;
  return type != kNone && ledger_->substrate().rules().vnf_types[type].shareable;
}

double HostCosts::base_of(int node, ResourceId resource) const {
  const int type = request_->nodes[node].vnf;
  return type == kNone ? 0 : ledger_->substrate().rules().vnf_types[type].base[resource];
}

// What a host has left after `needs_` is usable only as far as a large demand still fits in it.
// Charging for the usable room that a node takes makes it fill gaps rather than leave slivers.
void HostCosts::keep_usable(const ResourcePrices& prices) {
  if (prices.mean_demand == 0) return;
  constexpr float kPackingWeight = 1.2F;
  const float weight = kPackingWeight * prices.utilisation;
  const float per_large_demand = 1 / (prices.large_demand() + 1e-12F);
  const Unit unit = prices.unit;
  const float* free = prices.free.data();
  for (std::size_t host = 0; host < host_count_; ++host) {
    const float left = free[host] - unit.scaled(needs_[host]);
    const float share = left * per_large_demand;
    room_left_[host] += weight * left;
    chance_to_fit_[host] *= share < 1 ? share : 1;
  }
}

void HostCosts::add_room(int node, const ResourcePrices& prices, float* costs) {
  const VirtualNode& guest = request_->nodes[node];
  const double demand = guest.demand[prices.resource];
  std::fill(needs_.begin(), needs_.end(), least_to_cover(demand + base_of(node, prices.resource)));
  for (NodeId host = 0; is_shareable(node) && host < host_count_; ++host) {
    if (ledger_->instance_users(host, guest.vnf) > 0) needs_[host] = least_to_cover(demand);
  }
  const Unit unit = prices.unit;
  const double* free = ledger_->free_capacity(prices.resource).data();
  for (std::size_t host = 0; host < host_count_; ++host) {
    const double barred = free[host] >= needs_[host] ? 0 : kUnlimited;
    costs[host] += unit.scaled(needs_[host]) * prices.price[host] + static_cast<float>(barred);
  }
  keep_usable(prices);
}

void HostCosts::price_node(int node, float* costs) {
  // With colocation a node's links need not leave its host.
  const double leaving = request_->colocate ? 0 : least_to_cover(bandwidths_[node]);
  const double* access = prices_.links.access().data();
  for (std::size_t host = 0; host < host_count_; ++host) {
    costs[host] = static_cast<float>(access[host] >= leaving ? 0 : kUnlimited);
  }
  std::fill(room_left_.begin(), room_left_.end(), 0);
  std::fill(chance_to_fit_.begin(), chance_to_fit_.end(), 1);
  for (const ResourcePrices& prices : prices_.resources) add_room(node, prices, costs);
  for (std::size_t host = 0; host < host_count_; ++host) {
    const float spoiled = usable_now_[host] - room_left_[host] * chance_to_fit_[host];
    costs[host] += spoiled > 0 ? spoiled : 0;
  }

  const VirtualNode& guest = request_->nodes[node];
  if (may_stand_anywhere(guest)) return;
  for (NodeId host = 0; host < host_count_; ++host) {
    if (costs[host] != kNever && !may_host(guest, host, ledger_->substrate())) costs[host] = kNever;
  }
}

float HostCosts::beside_others(int node, NodeId host, std::span<const NodeId> hosts) const {
  if (!request_->colocate || of(node)[host] == kNever) return kNever;
  // What `guest` takes, given those of the first `counted` nodes that stand on this host.
  const auto need_of = [&](int guest, std::size_t counted, ResourceId resource) {
    const VirtualNode& taker = request_->nodes[guest];
    bool joins = is_shareable(guest) && ledger_->instance_users(host, taker.vnf) > 0;
    for (std::size_t other = 0; other < counted && is_shareable(guest); ++other) {
      joins |= hosts[other] == host && request_->nodes[other].vnf == taker.vnf;
    }
    return taker.demand[resource] + (joins ? 0 : base_of(guest, resource));
  };
  float saved = 0;
  for (const ResourcePrices& prices : prices_.resources) {
    const ResourceId resource = prices.resource;
    const double need = need_of(node, hosts.size(), resource);
    double taken = need;
    for (int other = 0; other < hosts.size(); ++other) {
      if (hosts[other] == host) taken += need_of(other, other, resource);
    }
    if (!fits(taken, ledger_->free(host, resource))) return kNever;
    saved += prices.unit.scaled(need_of(node, 0, resource) - need) *
             (prices.price[host] + prices.utilisation);
  }
  return std::max(0.0F, of(node)[host] - saved);
}

}  // namespace vnekit::detail::beam
