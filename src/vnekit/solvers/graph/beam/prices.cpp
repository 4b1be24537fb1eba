#include "vnekit/solvers/graph/beam/prices.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "vnekit/solvers/graph/beam/tune.hpp"

namespace vnekit::detail::beam {
namespace {

/// Keeps sums of prices finite in a float, whatever the amounts.
constexpr double kLargestScaled = 1e12;

template <class Items, class Amount>
double mean_of_limited(const Items& items, const Amount& amount_of) {
  double sum = 0;
  int count = 0;
  for (const auto& item : items) {
    const double amount = amount_of(item);
    if (amount == 0 || amount == kUnlimited) continue;
    sum += amount;
    ++count;
  }
  return count > 0 ? sum / count : 1;
}

float scaled(double amount, double unit) {
  return static_cast<float>(std::min(amount / unit, kLargestScaled));
}

}  // namespace

Prices::Prices(const Substrate& substrate)
    : substrate_(substrate),
      seen_bandwidth_(substrate.link_count(), -1),
      seen_capacity_(substrate.resource_count() * substrate.node_count(), -1),
      link_scarcity_(substrate.link_count()),
      host_scarcity_(seen_capacity_.size()),
      access_scarcity_(substrate.node_count()),
      access_bandwidth_(substrate.node_count()),
      widths_(kRanks * substrate.node_count()),
      stale_(substrate.node_count(), 1),
      pressure_(substrate.resource_count() + 1) {
  for (ResourceId r = 0; r < substrate.resource_count(); ++r) {
    mean_capacity_.push_back(
        mean_of_limited(substrate.nodes(), [&](const auto& node) { return node.capacity[r]; }));
  }
  mean_capacity_.push_back(
      mean_of_limited(substrate.links(), [](const auto& link) { return link.bandwidth; }));
}

void Prices::update(const Ledger& ledger) {
  const Graph& graph = substrate_.graph();
  const auto bandwidth = ledger.free_bandwidth();
  for (LinkId link = 0; link < bandwidth.size(); ++link) {
    if (bandwidth[link] == seen_bandwidth_[link]) continue;
    seen_bandwidth_[link] = bandwidth[link];
    link_scarcity_[link] = std::exp(-TUNE(LK, 4) * scaled_bandwidth(bandwidth[link]));
    stale_[graph.tail(2 * link)] = stale_[graph.head(2 * link)] = 1;
  }
  float sum = 0;
  for (const double scarcity : link_scarcity_) sum += static_cast<float>(scarcity);
  mean_link_scarcity_ = sum / std::max(1, graph.link_count());
  for (NodeId host = 0; host < graph.node_count(); ++host) {
    if (std::exchange(stale_[host], 0)) update_access(host);
  }
  for (ResourceId r = 0; r < substrate_.resource_count(); ++r) {
    const auto free = ledger.free_capacity(r);
    for (NodeId host = 0, at = r * graph.node_count(); host < free.size(); ++host, ++at) {
      if (free[host] == seen_capacity_[at]) continue;
      seen_capacity_[at] = free[host];
      host_scarcity_[at] = std::exp(-TUNE(HK, 4) * scaled(free[host], mean_capacity_[r]));
    }
  }
}

void Prices::update_access(NodeId host) {
  std::array<float, kRanks> widest;
  widest.fill(-1);
  double sum = 0;
  const auto neighbours = substrate_.graph().neighbours(host);
  for (const Neighbour next : neighbours) {
    sum += seen_bandwidth_[next.link()];
    float width = scaled_bandwidth(seen_bandwidth_[next.link()]);
    for (float& kept : widest) {
      const float wider = std::max(kept, width);
      width = std::min(kept, width);
      kept = wider;
    }
  }
  access_bandwidth_[host] = sum;
  access_scarcity_[host] = std::exp(-TUNE(AK, 1) * scaled_bandwidth(sum));
  for (int rank = 0; rank < kRanks; ++rank) {
    widths_[rank * substrate_.node_count() + host] = widest[rank];
  }
}

float Prices::scaled_bandwidth(double bandwidth) const {
  return scaled(bandwidth, mean_capacity_.back());
}

Rate Prices::link_rate(double bandwidth) const {
  const float amount = scaled_bandwidth(bandwidth);
  return {amount + float(TUNE(LF, 0.001)),
          float(amount * TUNE(LA, 2) * std::exp(TUNE(LM, 0) * std::min(amount, 1.0f)))};
}

Rate Prices::host_rate(ResourceId resource, double need) const {
  const float amount = scaled(need, mean_capacity_[resource]);
  return {amount * float(TUNE(HF, 1)),
          float(amount * TUNE(HA, 2) * std::exp(TUNE(HM, 0) * std::min(amount, 1.0f)))};
}

}  // namespace vnekit::detail::beam
