#pragma once

#include <span>
#include <vector>

#include "vnekit/solvers/graph/beam/host_costs.hpp"

namespace vnekit::detail::beam {

/// Estimates what a virtual link would cost from one host to every other, by a breadth-first search
/// that stops early. Beyond its horizon the estimate is one more hop, so the work does not grow
/// with the substrate, and no table of all pairs is kept.
class Reach {
 public:
  Reach(const Substrate& substrate, const Prices& prices);

  /// The search goes on until it has met a few hosts where `wanted` is not kNever, and then while
  /// it stays within `arc_budget`. It writes kNever only where no path keeps the link's limits.
  void estimate(NodeId source, const VirtualLink& link, std::span<const double> free,
                std::span<const float> wanted, int enough_hosts, long long arc_budget,
                std::span<float> costs);

 private:
  struct Visit {
    long long search = 0;
    int level = 0;  ///< Of the first arrival, which sets the cost.
    int queued = 0;
    double delay = 0;
    float cost = 0;
  };

  const Substrate& substrate_;
  const Prices& prices_;
  std::vector<Visit> visits_;
  std::vector<NodeId> queue_;
  long long search_ = 0;
};

}  // namespace vnekit::detail::beam
