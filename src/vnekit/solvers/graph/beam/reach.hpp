#pragma once

#include <span>
#include <vector>

#include "vnekit/solvers/graph/beam/host_costs.hpp"

namespace vnekit::detail::beam {

/// How far a search goes: until it has met `hosts` of those that are not kNever in `wanted`, and
/// then for as long as it stays within `arcs`.
struct Horizon {
  std::span<const float> wanted;
  int hosts;
  long long arcs;
};

/// Estimates what a virtual link would cost from one host to every other, by a breadth-first search
/// that stops early. Beyond its horizon the estimate is one more hop, so the work does not grow
/// with the substrate, and no table of all pairs is kept.
class Reach {
 public:
  Reach(const Substrate& substrate, const LinkPrices& prices);

  /// Fills `costs`, by host, with kNever only where no path keeps the link's limits.
  void estimate(NodeId source, const VirtualLink& link, std::span<const double> free,
                Horizon horizon, std::span<float> costs);

 private:
  /// Each expands the frontier into `next_` and gives how many hosts it put there.
  int expand(int count, double needed, Rate rate, const double* free, float* costs);
  int expand_within_delay(int count, const VirtualLink& link, Rate rate, const double* free,
                          float* costs);

  const Substrate& substrate_;
  const LinkPrices& prices_;
  std::vector<NodeId> frontier_;
  std::vector<NodeId> next_;
  std::vector<double> delays_;
};

}  // namespace vnekit::detail::beam
