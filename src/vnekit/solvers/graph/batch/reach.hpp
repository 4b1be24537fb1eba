#pragma once

#include <span>
#include <vector>

#include "vnekit/model/substrate.hpp"
#include "vnekit/network/router.hpp"

namespace vnekit::detail::batch {

/// Where a virtual link can get to from a set of hosts, within all its limits at once. It is the
/// router's question, asked for every target together.
class Reach {
 public:
  static constexpr int kOutOfReach = 1 << 29;

  explicit Reach(const Substrate& substrate) : substrate_(substrate) {}

  /// `free` is by link. Returns the number of arcs looked at.
  int explore(std::span<const NodeId> sources, std::span<const double> free,
              const PathLimits& limits);

  /// The fewest hops of a path that keeps the limits, or kOutOfReach.
  int hops(NodeId node) const { return hops_[node]; }
  /// The least delay of such a path; 0 without a delay limit.
  double delay(NodeId node) const { return delay_[node]; }

 private:
  const Substrate& substrate_;
  std::vector<int> hops_;
  std::vector<double> delay_;
  std::vector<std::pair<NodeId, double>> layer_;
  std::vector<std::pair<NodeId, double>> next_layer_;
};

}  // namespace vnekit::detail::batch
