#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <variant>
#include <vector>

#include "vnekit/model/request.hpp"
#include "vnekit/model/result.hpp"

namespace vnekit {

/// What a placement earns and costs on the ledger's present state.
struct Quote {
  double revenue = 0;
  double cost = 0;
  int function_instances = 0;  ///< That it starts.
  Figures breakdown;
};

/// Identifies what one committed request holds.
enum class Ticket : std::uint64_t {};

struct Receipt : Quote {
  Ticket ticket{};
};

/// What is free on a substrate. It checks every rule of a placement and takes it whole or not at
/// all. Amounts are held exactly: once everything is released it equals its start.
class Ledger {
 public:
  explicit Ledger(SubstratePtr substrate);

  const Substrate& substrate() const { return *substrate_; }
  const SubstratePtr& substrate_ptr() const { return substrate_; }

  /// 0 for the resource kNone.
  double free(NodeId node, ResourceId resource) const {
    return resource == kNone ? 0 : free_[resource * substrate_->node_count() + node];
  }
  /// By node.
  std::span<const double> free_capacity(ResourceId resource) const {
    const std::size_t nodes = substrate_->node_count();
    return std::span(free_).subspan(resource * nodes, nodes);
  }
  /// By link: what is free in both directions, as a virtual link needs it.
  std::span<const double> free_bandwidth() const { return free_both_ways_; }
  /// In one direction. Without duplex, both arcs of a link draw on one pool.
  double free_on_arc(ArcId arc) const { return free_[arc_pool(arc)]; }
  /// How many virtual nodes use the host's instance of a shareable type.
  int instance_users(NodeId host, int vnf_type) const {
    return instance_users_[vnf_type * substrate_->node_count() + host];
  }

  /// Totals by resource, with limited bandwidth as the last entry.
  std::span<const double> total_capacity() const { return total_capacity_; }
  std::span<const double> total_used() const { return total_used_; }
  std::size_t live_requests() const { return holdings_.size(); }

  /// What commit would say, without changing anything. The request must be validated; the placement
  /// may be anything.
  std::variant<Quote, Rejection> quote(const Request& request, const Placement& placement) const;
  std::variant<Receipt, Rejection> commit(const Request& request, const Placement& placement);
  /// Throws an InputError for a ticket that is not live.
  void release(Ticket ticket);

 private:
  /// A pool is one resource of one node, or the bandwidth of one link or direction.
  using PoolLoads = std::vector<std::pair<int, double>>;
  struct Holding {
    PoolLoads loads;
    std::vector<int> instances;
  };
  struct Booking {
    Quote quote;
    Holding holding;
  };

  int arc_pool(ArcId arc) const {
    return first_link_pool_ + (substrate_->duplex() ? arc : link_of(arc));
  }
  std::variant<Booking, Rejection> book(const Request& request, const Placement& placement) const;
  void add_base(int instance, PoolLoads& loads) const;
  Rejection shortage(int pool, double need) const;
  void apply(const Holding& holding, int sign);
  void change(int pool, double amount, int sign);

  SubstratePtr substrate_;
  int first_link_pool_;
  std::vector<double> capacity_;
  std::vector<double> used_;
  std::vector<double> free_;
  std::vector<double> free_both_ways_;
  std::vector<double> total_capacity_;
  std::vector<double> total_used_;
  std::vector<int> instance_users_;
  std::unordered_map<Ticket, Holding> holdings_;
  std::uint64_t tickets_issued_ = 0;
};

}  // namespace vnekit
