#include "vnekit/solvers/graph/beam/prices.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace vnekit::detail::beam {
namespace {

/// 1 where nothing is left, and near 0 where a mean capacity is.
float shortage_at(float scaled_free) { return std::exp(-4 * scaled_free); }

float utilisation_at(const Ledger& ledger, std::size_t total) {
  const double capacity = ledger.total_capacity()[total];
  return capacity > 0 ? static_cast<float>(std::max(0.0, ledger.total_used()[total]) / capacity)
                      : 0;
}

template <class Values>
float mean_of(const Values& values) {
  if (values.empty()) return 0;
  return static_cast<float>(std::reduce(values.begin(), values.end()) / values.size());
}

}  // namespace

Unit::Unit(std::span<const double> capacities) {
  double sum = 0;
  int count = 0;
  for (const double capacity : capacities) {
    if (capacity == 0 || capacity == kUnlimited) continue;
    sum += capacity;
    ++count;
  }
  inverse_ = std::isnormal(count / sum) ? count / sum : 1;
}

LinkPrices::LinkPrices(const Ledger& idle)
    : substrate_(idle.substrate()),
      unit_(idle.free_bandwidth()),
      seen_free_(substrate_.link_count(), -1),
      shortage_(seen_free_.size()),
      use_(seen_free_.size()),
      recent_use_(seen_free_.size()),
      scarcity_(seen_free_.size()),
      access_(substrate_.node_count()),
      scaled_access_(access_.size()),
      widths_(kRanks * access_.size()),
      stale_(access_.size(), 1) {}

void LinkPrices::update(const Ledger& ledger) {
  const Graph& graph = substrate_.graph();
  const auto free = ledger.free_bandwidth();
  for (LinkId link = 0; link < free.size(); ++link) {
    if (free[link] == seen_free_[link]) continue;
    seen_free_[link] = free[link];
    const double capacity = substrate_.links()[link].bandwidth;
    use_[link] = free[link] < capacity ? static_cast<float>(1 - free[link] / capacity) : 0;
    shortage_[link] = shortage_at(unit_.scaled(free[link]));
    stale_[graph.tail(2 * link)] = stale_[graph.head(2 * link)] = 1;
  }
  // Links that were busy lately are the bottlenecks, even at a moment when they have room.
  constexpr float kFading = 1.0F / 50;
  constexpr float kLeastUse = 1e-6F;  // Fading to 0 would pass through slow subnormal numbers.
  // The more so where the rest of the network is idle, as around the hubs of a tree.
  const float history_weight = 5 + 0.55F / (mean_of(recent_use_) + 0.02F);
  for (std::size_t link = 0; link < free.size(); ++link) {
    recent_use_[link] += kFading * (use_[link] + kLeastUse - recent_use_[link]);
    scarcity_[link] = shortage_[link] + history_weight * recent_use_[link];
  }
  mean_scarcity_ = mean_of(scarcity_);
  for (NodeId host = 0; host < graph.node_count(); ++host) {
    if (std::exchange(stale_[host], 0) != 0) update_access(host);
  }
}

void LinkPrices::update_access(NodeId host) {
  constexpr float kMostCounted = 4;
  std::array<float, kRanks> widest{};
  widest.fill(-1);
  double sum = 0;
  float scaled_sum = 0;
  for (const Neighbour next : substrate_.graph().neighbours(host)) {
    float width = unit_.scaled(seen_free_[next.link()]);
    sum += seen_free_[next.link()];
    scaled_sum += std::min(width, kMostCounted);
#pragma GCC unroll 8
    for (float& kept : widest) {
      const float wider = kept > width ? kept : width;
      width = kept < width ? kept : width;
      kept = wider;
    }
  }
  access_[host] = sum;
  scaled_access_[host] = scaled_sum;
  for (int rank = 0; rank < kRanks; ++rank) widths_[rank * access_.size() + host] = widest[rank];
}

Rate LinkPrices::rate(double bandwidth) const {
  constexpr float kPerHop = 0.001F;  // So that a link that carries nothing still stays short.
  constexpr float kPerScarcity = 0.1F;
  const float amount = unit_.scaled(bandwidth);
  return {amount + kPerHop, amount * kPerScarcity};
}

ResourcePrices::ResourcePrices(const Ledger& idle, ResourceId resource)
    : resource(resource),
      unit(idle.free_capacity(resource)),
      seen_free(idle.substrate().node_count(), -1),
      free(seen_free.size()),
      shortage(seen_free.size()),
      price(seen_free.size()) {}

void ResourcePrices::update(const GraphRequest& request, const Ledger& ledger,
                            const LinkPrices& links) {
  constexpr int kDemandsRemembered = 500;
  for (const VirtualNode& node : request.nodes) {
    demands_seen = std::min(demands_seen + 1, kDemandsRemembered);
    const float demand = unit.scaled(node.demand[resource]);
    mean_demand += (demand - mean_demand) / demands_seen;
    most_demand = std::max(demand, std::lerp(most_demand, mean_demand, 0.25F / kDemandsRemembered));
  }
  const auto now_free = ledger.free_capacity(resource);
  for (std::size_t host = 0; host < free.size(); ++host) {
    if (now_free[host] == seen_free[host]) continue;
    seen_free[host] = now_free[host];
    free[host] = unit.scaled(now_free[host]);
    shortage[host] = shortage_at(free[host]);
  }
  // Bandwidth at a full host is stranded. So as far as links are scarce too, room is dearer where
  // it is running out and at well-connected hosts. Where they are not, tight packing alone counts.
  constexpr float kFlat = 0.1F;
  constexpr float kPerShortage = 1.4F;
  constexpr float kPerAccess = 2.3F;
  utilisation = utilisation_at(ledger, resource);
  const float link_load = utilisation_at(ledger, ledger.substrate().resource_count());
  const auto access = links.scaled_access();
  const float per_access = kPerAccess * utilisation * link_load / (mean_of(access) + 1e-6F);
  const float per_shortage =
      kPerShortage * std::min(1.0F, (link_load + 0.01F) / (utilisation + 0.01F));
  for (std::size_t host = 0; host < free.size(); ++host) {
    price[host] = kFlat + per_shortage * shortage[host] + per_access * access[host];
  }
}

float ResourcePrices::large_demand() const {
  constexpr float kLargestHost = 2;
  // Where a few demands dwarf the rest, whole hosts have to be kept for them.
  const float outlier = std::min(2 * most_demand - 4 * mean_demand, kLargestHost);
  return std::max(1.6F * mean_demand, outlier);
}

void ResourcePrices::keep_room_for(const TiedDemand& tied) {
  if (mean_demand == 0) return;
  constexpr float kPerUrgency = 20;
  constexpr float kRoomKept = 2;  // In mean demands.
  const auto urgency = tied.urgency();
  for (std::size_t host = 0; host < urgency.size(); ++host) {
    price[host] += kPerUrgency * urgency[host] * std::exp(-free[host] / (kRoomKept * mean_demand));
  }
}

Prices::Prices(const Ledger& idle) : links(idle) {
  for (ResourceId r = 0; r < idle.substrate().resource_count(); ++r)
    resources.emplace_back(idle, r);
}

void Prices::update(const GraphRequest& request, const Ledger& ledger) {
  links.update(ledger);
  tied.observe(request, ledger.substrate());
  for (ResourcePrices& prices : resources) {
    prices.update(request, ledger, links);
    prices.keep_room_for(tied);
  }
}

}  // namespace vnekit::detail::beam
