#include "vnekit/solvers/overlay/problem/network.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace vnekit::detail::overlay {

Network::Network(const Substrate& substrate, Objective objective)
    : substrate_(&substrate),
      tariff_(substrate.rules().tariff.value_or(Tariff())),
      counts_volume_(objective == Objective::kBalance),
      link_pool_count_(substrate.link_count() * (substrate.duplex() ? 2 : 1)) {
  for (const SubstrateLink& link : substrate.links()) {
    capacity_.insert(capacity_.end(), substrate.duplex() ? 2 : 1, link.bandwidth);
    prices_.push_back(counts_volume_ ? 1 : link.price);
  }
  const ResourceId throughput = substrate.find_resource("throughput");
  for (NodeId id = 0; id < substrate.node_count(); ++id) {
    capacity_.push_back(throughput == kNone ? 0 : node(id).capacity[throughput]);
    if (!is_host(id)) continue;
    const double factor = node(id).transit_factor;
    least_transit_factor_ = hosts_.empty() ? factor : std::min(least_transit_factor_, factor);
    hosts_.push_back(id);
  }
  for (auto* classes : {&tariff_.transit, &tariff_.link, &tariff_.access}) {
    if (counts_volume_ && !classes->empty()) *classes = {{classes->back().limit, 0}};
  }
  read_logical_links();
}

void Network::read_logical_links() {
  const auto& links = substrate_->rules().logical_links;
  if (!links) return;
  std::vector<std::pair<NodeId, NodeId>> pairs;
  for (const LogicalLink& link : *links) {
    if (!is_host(link.source) || !is_host(link.target)) continue;
    least_link_factor_ = pairs.empty() ? link.factor : std::min(least_link_factor_, link.factor);
    pairs.emplace_back(link.source, link.target);
  }
  logical_graph_.emplace(substrate_->node_count(), pairs);
}

std::optional<double> Network::link_factor(NodeId from, NodeId to) const {
  if (!logical_graph_) return least_link_factor_;
  return substrate_->logical_link_factor(from, to);
}

Room Network::free_in(const Ledger& ledger) const {
  Room room(pool_count());
  for (ArcId arc = 0; arc < 2 * graph().link_count(); ++arc) {
    room[link_pool(arc)] = std::max(0.0, ledger.free_on_arc(arc));
  }
  const ResourceId throughput = substrate_->find_resource("throughput");
  for (const NodeId host : hosts_) {
    room[node_pool(host)] = std::max(0.0, ledger.free(host, throughput));
  }
  return room;
}

std::string Network::pool_name(int pool) const {
  if (pool >= link_pool_count_) return "the router at " + node(pool - link_pool_count_).id;
  const ArcId arc = substrate_->duplex() ? pool : 2 * pool;
  const std::string& tail = node(graph().tail(arc)).id;
  const std::string& head = node(graph().head(arc)).id;
  return substrate_->duplex() ? fmt::format("the link from {} to {}", tail, head)
                              : fmt::format("the link between {} and {}", tail, head);
}

void Network::allow_all_links() { logical_graph_.reset(); }

void Network::allow_all_loads() {
  constexpr double kAnyLoad = 1e300;
  for (auto* classes : {&tariff_.transit, &tariff_.link}) {
    classes->push_back({kAnyLoad, classes->empty() ? 0 : classes->back().cost});
  }
}

}  // namespace vnekit::detail::overlay
