#include "vnekit/solvers/graph/beam/host_costs.hpp"

#include <algorithm>

#include "vnekit/solvers/graph/beam/tune.hpp"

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
  costs_.resize(request.nodes.size() * host_count_);
  candidate_counts_.clear();
  for (int node = 0; node < request.nodes.size(); ++node) {
    const auto costs = std::span(costs_).subspan(node * host_count_, host_count_);
    price_node(node, costs);
    int count = 0;
    for (const float cost : costs) count += cost != kNever;
    candidate_counts_.push_back(count);
  }
}

bool HostCosts::is_shareable(int node) const {
  const int type = request_->nodes[node].vnf;
  return type != kNone && ledger_->substrate().rules().vnf_types[type].shareable;
}

void HostCosts::price_node(int node, std::span<float> costs) const {
  const Substrate& substrate = ledger_->substrate();
  const VirtualNode& guest = request_->nodes[node];
  // With colocation a node's links need not leave its host.
  const double leaving = request_->colocate ? 0 : least_to_cover(bandwidths_[node]);
  const float access_rate = TUNE(AA, 0) * prices_.scaled_bandwidth(bandwidths_[node]);
  const double* access = prices_.access_bandwidth().data();
  const float* access_scarcity = prices_.access_scarcity().data();
  float* cost = costs.data();
  for (std::size_t host = 0; host < host_count_; ++host) {
    cost[host] = access_rate * access_scarcity[host] + (access[host] >= leaving ? 0 : kNever);
  }

  const bool shareable = is_shareable(node);
  for (ResourceId r = 0; r < substrate.resource_count(); ++r) {
    const double base = guest.vnf == kNone ? 0 : substrate.rules().vnf_types[guest.vnf].base[r];
    const double need = least_to_cover(guest.demand[r] + base);
    if (need == 0) continue;
    const double* free = ledger_->free_capacity(r).data();
    const float* scarcity = prices_.host_scarcity(r).data();
    const Rate rate = prices_.host_rate(r, need);
    if (!shareable) {
      for (std::size_t host = 0; host < host_count_; ++host) {
        cost[host] += rate.at(scarcity[host]) + (free[host] >= need ? 0 : kNever);
      }
      continue;
    }
    const Rate joining = prices_.host_rate(r, guest.demand[r]);
    for (NodeId host = 0; host < host_count_; ++host) {
      const bool joins = ledger_->instance_users(host, guest.vnf) > 0;
      const bool has_room = joins ? fits(guest.demand[r], free[host]) : free[host] >= need;
      cost[host] += has_room ? (joins ? joining : rate).at(scarcity[host]) : kNever;
    }
  }
  if (guest.radius == kUnlimited && !guest.hosts && !guest.tiers && !guest.domains) return;
  for (NodeId host = 0; host < host_count_; ++host) {
    if (cost[host] != kNever && !may_host(guest, host, substrate)) cost[host] = kNever;
  }
}

float HostCosts::beside_others(int node, NodeId host, std::span<const NodeId> hosts) const {
  if (!request_->colocate || of(node)[host] == kNever) return kNever;
  const Substrate& substrate = ledger_->substrate();
  // What `guest` takes, given the nodes on this host that are counted before it.
  const auto need_of = [&](int guest, int counted_before, ResourceId r) {
    const VirtualNode& taker = request_->nodes[guest];
    if (taker.vnf == kNone) return taker.demand[r];
    bool joins = is_shareable(guest) && ledger_->instance_users(host, taker.vnf) > 0;
    for (int other = 0; other < counted_before && is_shareable(guest); ++other) {
      joins |= hosts[other] == host && request_->nodes[other].vnf == taker.vnf;
    }
    return taker.demand[r] + (joins ? 0 : substrate.rules().vnf_types[taker.vnf].base[r]);
  };
  float cost = 0;
  for (ResourceId r = 0; r < substrate.resource_count(); ++r) {
    const double need = need_of(node, static_cast<int>(hosts.size()), r);
    double taken = need;
    for (int other = 0; other < hosts.size(); ++other) {
      if (hosts[other] == host) taken += need_of(other, other, r);
    }
    if (!fits(taken, ledger_->free(host, r))) return kNever;
    cost += prices_.host_rate(r, need).at(prices_.host_scarcity(r)[host]);
  }
  return cost;
}

}  // namespace vnekit::detail::beam
