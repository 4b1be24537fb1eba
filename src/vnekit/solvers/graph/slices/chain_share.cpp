#include "vnekit/solvers/graph/slices/chain_share.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "vnekit/network/traversal.hpp"

namespace vnekit::detail {
namespace {

/// Depth first, from the first node of least degree: for a chain, from end to end.
std::vector<int> walking_order(const Graph& graph) {
  std::vector<int> to_visit(graph.node_count());
  std::iota(to_visit.rbegin(), to_visit.rend(), 0);
  std::stable_sort(to_visit.begin(), to_visit.end(),
                   [&](int a, int b) { return graph.degree(a) > graph.degree(b); });
  std::vector<int> order;
  std::vector<bool> visited(graph.node_count());
  while (!to_visit.empty()) {
    const int node = to_visit.back();
    to_visit.pop_back();
    if (visited[node]) continue;
    visited[node] = true;
    order.push_back(node);
    for (const Neighbour next : graph.neighbours(node)) to_visit.push_back(next.node);
  }
  return order;
}

}  // namespace

Proposal ChainShare::place(const Request& request, const Ledger& ledger) {
  embedding_.reset(request.graph(), ledger);
  for (const int node : walking_order(embedding_.virtual_graph())) {
    if (const auto failure = place_node(node)) return *failure;
  }
  return Placement(embedding_.placement());
}

/// Of equally cheap hosts, the one with the most room comes first.
std::vector<NodeId> ChainShare::hosts_by_cost(int node) const {
  const Substrate& substrate = embedding_.substrate();
  std::vector<std::tuple<double, double, NodeId>> offers;
  for (const NodeId host : embedding_.candidates(node)) {
    double cost = 0;
    double room = 0;
    for (ResourceId resource = 0; resource < substrate.resource_count(); ++resource) {
      cost += substrate.rules().resource_weights[resource] * embedding_.need(node, host, resource);
      room += embedding_.free(host, resource);
    }
    offers.emplace_back(cost, -room, host);
  }
  for (const Neighbour next : embedding_.virtual_graph().neighbours(node)) {
    const NodeId there = embedding_.host_of(next.node);
    if (there == kNone) continue;
    const double bandwidth = embedding_.request().links[next.link()].bandwidth;
    const auto hops =
        hop_distances(substrate.graph(), there, embedding_.free_bandwidth(), bandwidth);
    const double per_hop = substrate.rules().bandwidth_weight * bandwidth;
    for (auto& [cost, tie, host] : offers) {
      cost += hops[host] == kNone ? kUnlimited : per_hop * hops[host];
    }
  }
  std::sort(offers.begin(), offers.end());
  std::vector<NodeId> hosts;
  for (const auto& [cost, tie, host] : offers) {
    // One host out of reach stays, to show which link fails.
    if (cost < kUnlimited || hosts.empty()) hosts.push_back(host);
  }
  return hosts;
}

std::optional<Rejection> ChainShare::place_node(int node) {
  const std::size_t before = embedding_.mark();
  std::optional<Rejection> failure;
  for (const NodeId host : hosts_by_cost(node)) {
    embedding_.assign(node, host);
    const int stuck = embedding_.route_links_of(node);
    if (stuck == kNone) return std::nullopt;
    if (!failure) failure = embedding_.why_no_path(stuck);
    embedding_.undo(before);
  }
  return failure ? *failure : embedding_.why_no_host(node);
}

}  // namespace vnekit::detail
