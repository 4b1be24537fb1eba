#pragma once

#include <span>
#include <vector>

#include "vnekit/ledger/ledger.hpp"
#include "vnekit/network/router.hpp"

namespace vnekit {

/// A graph request part of the way through being placed, on its own copy of what is free. It knows
/// every rule, so a solver built on it only chooses. Virtual nodes and links go by position.
class Embedding {
 public:
  /// The request must outlive the embedding or its next reset.
  Embedding(const GraphRequest& request, const Ledger& ledger);
  /// Reusable memory for a solver; call reset before anything else.
  explicit Embedding(SubstratePtr substrate);
  void reset(const GraphRequest& request, const Ledger& ledger);

  const GraphRequest& request() const { return *request_; }
  const Substrate& substrate() const { return *substrate_; }
  /// The request's own topology; its link ids are positions in request().links.
  const Graph& virtual_graph() const { return virtual_graph_; }

  double free(NodeId host, ResourceId resource) const {
    return resource == kNone ? 0 : free_[resource * substrate_->node_count() + host];
  }
  std::span<const double> free_bandwidth() const { return free_bandwidth_; }
  /// Whether the node's type is shareable and already runs on `host`.
  bool shares_instance(int node, NodeId host) const;
  /// What the node would take on `host`: its demand, and its type's base unless that is shared.
  double need(int node, NodeId host, ResourceId resource) const;

  /// kNone until assigned.
  NodeId host_of(int node) const { return placement_.hosts[node]; }
  bool is_routed(int link) const { return !placement_.paths[link].empty(); }
  /// Whether location, colocation and capacity all allow it.
  bool can_host(int node, NodeId host) const;
  /// Every host that can_host allows, in rising order.
  std::vector<NodeId> candidates(int node) const;

  /// Puts an unassigned node on a host that can_host allows.
  void assign(int node, NodeId host);
  /// Routes a link with both ends assigned over the fewest hops, or at the least `price` (by
  /// substrate link) where that is given. False if no path keeps its limits.
  bool route(int link, std::span<const double> price = {});
  /// Takes a path that the caller has found and checked, from the source's host to the target's.
  void set_path(int link, Path path);
  /// Routes all links from an assigned node to other assigned nodes, largest first. Gives the first
  /// that has no path, or kNone; those before it stay routed.
  int route_links_of(int node, std::span<const double> price = {});

  /// A point to come back to: undo(mark()) takes back every later assignment and path.
  std::size_t mark() const { return steps_.size(); }
  void undo(std::size_t mark);

  /// Why no host can take the node, or why a link with both ends assigned has no path.
  Rejection why_no_host(int node) const;
  Rejection why_no_path(int link) const;

  /// Complete once every node is assigned and every link routed.
  const GraphPlacement& placement() const { return placement_; }

 private:
  struct Step {
    bool is_link;
    int item;
    std::size_t first_saved;
  };

  int instance_of(int node, NodeId host) const;
  void take_bandwidth(int link, LinkId from);

  SubstratePtr substrate_;
  Router router_;
  const GraphRequest* request_ = nullptr;
  Graph virtual_graph_;
  GraphPlacement placement_;
  std::vector<double> free_;
  std::vector<double> free_bandwidth_;
  std::vector<int> instance_users_;
  std::vector<int> guests_;
  std::vector<Step> steps_;
  /// Positions and earlier values, so that undoing is exact.
  std::vector<std::pair<int, double>> saved_;
};

}  // namespace vnekit
