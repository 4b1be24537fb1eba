#pragma once

#include <span>
#include <vector>

#include "vnekit/ledger/ledger.hpp"
#include "vnekit/solvers/graph/beam/tied_demand.hpp"

/// The online `auto` solver for graph requests; docs/solvers.md explains the method.
namespace vnekit::detail::beam {

/// Amounts count in mean capacities, so that no price depends on a unit.
class Unit {
 public:
  /// The mean of the limited capacities above 0.
  explicit Unit(std::span<const double> capacities);

  float scaled(double amount) const {
    constexpr double kLargest = 1e12;  // Keeps sums of prices finite in a float.
    const double value = amount * inverse_;
    return static_cast<float>(value < kLargest ? value : kLargest);
  }

 private:
  double inverse_;
};

/// What a bandwidth costs on each link that carries it.
struct Rate {
  float flat = 0;
  float per_scarcity = 0;

  float at(float scarcity) const { return flat + per_scarcity * scarcity; }
};

/// Link prices, which rise as a link runs out and with how busy it has been lately.
class LinkPrices {
 public:
  /// How many of a host's widest links are tracked.
  static constexpr int kRanks = 8;

  /// The ledger is that of the idle substrate.
  explicit LinkPrices(const Ledger& idle);
  /// Call it once for each request. Only what changed is worked out again.
  void update(const Ledger& ledger);

  const Unit& unit() const { return unit_; }
  Rate rate(double bandwidth) const;
  /// By link.
  std::span<const double> scarcity() const { return scarcity_; }
  float mean_scarcity() const { return mean_scarcity_; }

  /// By host: the sum of what its links have free.
  std::span<const double> access() const { return access_; }
  /// The same scaled, where no link counts for more than a few mean capacities.
  std::span<const float> scaled_access() const { return scaled_access_; }
  /// By host: what its widest link has free (rank 0), its second widest, ...; scaled, -1 for none.
  std::span<const float> widths(int rank) const {
    return std::span(widths_).subspan((rank < kRanks ? rank : kRanks - 1) * access_.size(),
                                      access_.size());
  }

 private:
  void update_access(NodeId host);

  const Substrate& substrate_;
  Unit unit_;
  std::vector<double> seen_free_;
  std::vector<float> shortage_;
  std::vector<float> use_;
  std::vector<float> recent_use_;
  std::vector<double> scarcity_;
  float mean_scarcity_ = 0;
  std::vector<double> access_;
  std::vector<float> scaled_access_;
  std::vector<float> widths_;
  std::vector<char> stale_;
};

/// The prices of one node resource. All amounts are scaled.
struct ResourcePrices {
  ResourcePrices(const Ledger& idle, ResourceId resource);
  void update(const GraphRequest& request, const Ledger& ledger, const LinkPrices& links);
  /// Makes the last of a host's room dearer. Call it after each update.
  void keep_room_for(const TiedDemand& tied);
  /// The room that a host needs to take nearly any node.
  float large_demand() const;

  ResourceId resource;
  Unit unit;
  float utilisation = 0;
  float mean_demand = 0;  ///< Of recent virtual nodes.
  float most_demand = 0;
  int demands_seen = 0;
  std::vector<double> seen_free;
  std::vector<float> free;
  std::vector<float> shortage;
  std::vector<float> price;  ///< Per unit, by host.
};

struct Prices {
  explicit Prices(const Ledger& idle);
  void update(const GraphRequest& request, const Ledger& ledger);

  LinkPrices links;
  std::vector<ResourcePrices> resources;
  TiedDemand tied;
};

}  // namespace vnekit::detail::beam
