#include "vnekit/solvers/graph/slices/svm.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "vnekit/network/traversal.hpp"

namespace vnekit::detail {

Svm::Svm(const SolverSetup& setup)
    : most_hops_(setup.integer("h", 1)),
      backtracks_(setup.integer("backtracks", 0)),
      weights_{setup.number("alpha", 0), setup.number("beta", 0), setup.number("gamma", 0)},
      embedding_(setup.substrate),
      hosts_(*setup.substrate),
      host_topology_(topology_importance(setup.substrate->graph())) {}

Proposal Svm::place(const Request& request, const Ledger& ledger) {
  embedding_.reset(request.graph(), ledger);
  hosts_.update(ledger);
  host_order_ = falling_order(node_importance(hosts_, host_topology_));
  const Graph& slice = embedding_.virtual_graph();
  const std::vector<Turn> turns = breadth_first_turns(
      slice, node_importance(WeightedNetwork(embedding_), topology_importance(slice)));

  std::vector<Choice> choices;
  std::optional<Rejection> first_failure;
  int backtracks_left = backtracks_;
  for (std::size_t depth = 0; depth < turns.size();) {
    if (depth == choices.size())
      choices.push_back({candidates(turns[depth]), 0, embedding_.mark()});
    std::optional<Rejection> failure = take_next(turns[depth], choices[depth]);
    if (!failure) {
      ++depth;
      continue;
    }
    if (!first_failure) first_failure = std::move(failure);
    if (depth == 0 || backtracks_left-- == 0) return *first_failure;
    choices.pop_back();
    --depth;
  }
  return Placement(embedding_.placement());
}

// Algorithm 3. Its four cases are two questions: has the node a parent to stay near, and is it
// shareable, so that hosts that run its type come first?
std::vector<NodeId> Svm::candidates(const Turn& turn) const {
  std::vector<int> hops;
  if (turn.parent != kNone) {
    hops = hop_distances(embedding_.substrate().graph(), embedding_.host_of(turn.parent));
  }
  std::vector<NodeId> hosts;
  for (const NodeId host : host_order_) {
    const bool near = turn.parent == kNone || (hops[host] != kNone && hops[host] <= most_hops_);
    if (near && embedding_.can_host(turn.node, host)) hosts.push_back(host);
  }
  std::stable_partition(hosts.begin(), hosts.end(),
                        [&](NodeId host) { return embedding_.shares_instance(turn.node, host); });
  return hosts;
}

Rejection Svm::why_no_candidate(const Turn& turn) const {
  if (embedding_.candidates(turn.node).empty()) return embedding_.why_no_host(turn.node);
  const auto& nodes = embedding_.request().nodes;
  return {Cause::kHops,
          fmt::format("node {}: every host that can take it is more than h = {} hops from node {}",
                      nodes[turn.node].id, most_hops_, nodes[turn.parent].id)};
}

/// Puts the node on its next candidate from which all its links can be routed.
std::optional<Rejection> Svm::take_next(const Turn& turn, Choice& choice) {
  if (choice.hosts.empty()) return why_no_candidate(turn);
  Rejection failure;
  while (choice.next < choice.hosts.size()) {
    embedding_.undo(choice.mark);
    embedding_.assign(turn.node, choice.hosts[choice.next++]);
    const int stuck = embedding_.route_links_of(turn.node);
    if (stuck == kNone) return std::nullopt;
    if (failure.reason.empty()) failure = embedding_.why_no_path(stuck);
  }
  return failure;
}

BatchPlan Svm::plan(Batch batch, const Ledger& ledger, const Deadline& deadline) {
  Scores priorities;
  for (const Request* request : batch) {
    embedding_.reset(request->graph(), ledger);
    priorities.push_back(slice_priority(embedding_, weights_));
  }
  const std::vector<int> order = falling_order(priorities);
  std::vector<const Request*> ordered;
  ordered.reserve(order.size());
  for (const int position : order) ordered.push_back(batch[position]);

  BatchPlan plan = plan_in_turn(*this, ordered, ledger, deadline);
  std::vector<Proposal> by_request(batch.size());
  for (std::size_t turn = 0; turn < order.size(); ++turn) {
    by_request[order[turn]] = std::move(plan.proposals[turn]);
  }
  plan.proposals = std::move(by_request);
  return plan;
}

}  // namespace vnekit::detail
