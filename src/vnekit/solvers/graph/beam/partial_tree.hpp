#pragma once

#include <span>
#include <vector>

#include "vnekit/solvers/graph/beam/node_order.hpp"

namespace vnekit::detail::beam {

/// The partial placements of one search. Each adds one host and its paths to its parent, and all
/// share one copy of the free bandwidth, which is moved to whichever of them is being extended.
class PartialTree {
 public:
  /// The empty placement.
  static constexpr int kRoot = 0;

  PartialTree(const Substrate& substrate, const LinkPrices& prices);
  /// `free` must stay as it is until the next reset.
  void reset(const GraphRequest& request, std::span<const double> free);

  /// By virtual node; kNone for those not placed yet. Valid until the next extend.
  std::span<const NodeId> hosts(int partial) const {
    return std::span(hosts_).subspan(partial * request_->nodes.size(), request_->nodes.size());
  }
  float cost(int partial) const { return partials_[partial].cost; }

  /// Puts `node` on `host` and routes the closing links. Gives the new partial placement, or kNone
  /// if a link has no path or the cost would reach `cost_limit`.
  int extend(int parent, int node, NodeId host, float host_cost, std::span<const Tie> closing,
             float cost_limit);

  /// Links that are not routed yet have empty paths.
  GraphPlacement placement(int partial) const;

 private:
  struct Partial {
    int parent;
    float cost;
    int first_hop;
    int last_hop;
  };
  struct Hop {
    int link;  ///< The virtual link that takes the arc.
    ArcId arc;
    double free_after;
    double free_before;
  };

  void move_to(int partial);
  void take_back(int first_hop, int last_hop);

  const Substrate& substrate_;
  const LinkPrices& prices_;
  Router router_;
  const GraphRequest* request_ = nullptr;
  std::vector<double> free_;
  int current_ = kRoot;
  std::vector<Partial> partials_;
  std::vector<NodeId> hosts_;
  std::vector<Hop> hops_;
  std::vector<int> trail_;
};

}  // namespace vnekit::detail::beam
