#pragma once

#include <span>
#include <vector>

#include "vnekit/ledger/ledger.hpp"

namespace vnekit::detail::beam {

/// What an amount costs: `flat + per_scarcity × scarcity` on each link or host that carries it.
struct Rate {
  float flat = 0;
  float per_scarcity = 0;

  float at(float scarcity) const { return flat + per_scarcity * scarcity; }
};

/// Prices that rise as a link or host runs out. Amounts count in mean capacities, so no price
/// depends on a unit. Only what changed since the last update is worked out again.
class Prices {
 public:
  /// How many of a host's widest links are tracked.
  static constexpr int kRanks = 8;

  explicit Prices(const Substrate& substrate);
  void update(const Ledger& ledger);

  /// From 0 where there is plenty to 1 where nothing is left.
  std::span<const double> link_scarcity() const { return link_scarcity_; }
  std::span<const float> host_scarcity(ResourceId resource) const {
    return row(host_scarcity_, resource);
  }
  /// The same for all the bandwidth at each host.
  std::span<const float> access_scarcity() const { return access_scarcity_; }
  float mean_link_scarcity() const { return mean_link_scarcity_; }

  Rate link_rate(double bandwidth) const;
  Rate host_rate(ResourceId resource, double amount) const;
  /// An amount in mean capacities.
  float scaled_bandwidth(double bandwidth) const;

  /// By host: the sum of what its links have free.
  std::span<const double> access_bandwidth() const { return access_bandwidth_; }
  /// By host: what its widest link has free (rank 0), its second widest, ...; scaled, -1 for none.
  std::span<const float> widths(int rank) const { return row(widths_, rank); }

 private:
  std::span<const float> row(const std::vector<float>& table, int index) const {
    const std::size_t hosts = substrate_.node_count();
    return std::span(table).subspan(index * hosts, hosts);
  }
  void update_access(NodeId host);

  const Substrate& substrate_;
  std::vector<double> mean_capacity_;  ///< By resource, then bandwidth.
  std::vector<double> seen_bandwidth_;
  std::vector<double> seen_capacity_;
  std::vector<double> link_scarcity_;
  std::vector<float> host_scarcity_;
  std::vector<float> access_scarcity_;
  std::vector<double> access_bandwidth_;
  std::vector<float> widths_;
  std::vector<char> stale_;
  std::vector<float> pressure_;
  float mean_link_scarcity_ = 0;
};

}  // namespace vnekit::detail::beam
