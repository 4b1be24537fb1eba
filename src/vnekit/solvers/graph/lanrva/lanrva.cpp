#include "vnekit/solvers/graph/lanrva/lanrva.hpp"

#include <algorithm>

#include "vnekit/base/messages.hpp"

namespace vnekit::detail {

LanrvaSolver::LanrvaSolver(const SolverSetup& setup)
    : iteration_{setup.number("damping", 0, 0.99), setup.number("delta", 1e-12, 1)},
      tries_(setup.integer("tries", 1)),
      embedding_(setup.substrate),
      hosts_(*setup.substrate),
      host_rank_(geometry_of(*setup.substrate)) {}

Proposal LanrvaSolver::place(const Request& request, const Ledger& ledger) {
  const GraphRequest& wanted = request.graph();
  embedding_.reset(wanted, ledger);
  hosts_.update(ledger);
  const std::vector<NodeId> best_first = falling_order(host_rank_(hosts_, iteration_));  // III-B

  CandidateSets sets(wanted.nodes.size());  // III-A
  for (int node = 0; node < sets.size(); ++node) {
    for (const NodeId host : best_first) {
      if (embedding_.can_host(node, host)) sets[node].push_back(host);
    }
    if (sets[node].empty()) return embedding_.why_no_host(node);
  }
  const WeightedNetwork demands(embedding_);
  if (!wanted.colocate) {
    sets = settle_contested_hosts(std::move(sets), demands.resources(), hosts_.node_count());
  }
  for (int node = 0; node < sets.size(); ++node) {
    if (sets[node].empty()) return why_left_without_host(node);
  }

  const LanrvaRank node_rank(geometry_of(embedding_));  // III-C
  for (const int node : falling_order(node_rank(demands, iteration_))) {
    if (auto rejection = embed(node, sets[node])) return *std::move(rejection);
  }
  return embedding_.placement();
}

// The best candidate's domain is the node's domain (III-C 1), and it stays within that (III-C 2).
std::optional<Rejection> LanrvaSolver::embed(int node, std::span<const NodeId> candidates) {
  const std::vector<SubstrateNode>& hosts = embedding_.substrate().nodes();
  const std::size_t mark = embedding_.mark();
  std::optional<Rejection> failure;
  NodeId best = kNone;
  int tries_left = tries_;
  for (const NodeId host : candidates) {
    if (!embedding_.can_host(node, host)) continue;  // Colocated nodes may have filled it.
    if (best == kNone) best = host;
    if (hosts[host].domain != hosts[best].domain) continue;
    embedding_.assign(node, host);
    const int unrouted = embedding_.route_links_of(node);
    if (unrouted == kNone) return std::nullopt;
    if (!failure) failure = embedding_.why_no_path(unrouted);
    embedding_.undo(mark);
    if (--tries_left == 0) break;
  }
  if (!failure) failure = embedding_.why_no_host(node);
  return failure;
}

Rejection LanrvaSolver::why_left_without_host(int node) const {
  const VirtualNode& guest = embedding_.request().nodes[node];
  int allowed = 0;
  for (NodeId host = 0; host < hosts_.node_count(); ++host) {
    allowed += may_host(guest, host, embedding_.substrate()) ? 1 : 0;
  }
  const bool some_are_full = embedding_.candidates(node).size() < allowed;
  return {some_are_full ? Cause::kCapacity : Cause::kLocation,
          fmt::format("node {}: every host {} is needed by another node of the request", guest.id,
                      some_are_full ? "with room for it" : "that it may use")};
}

}  // namespace vnekit::detail
