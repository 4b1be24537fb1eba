#include <algorithm>
#include <tuple>

#include "vnekit/network/traversal.hpp"
#include "vnekit/solvers/graph/baselines/baselines.hpp"

namespace vnekit::detail {
namespace {

/// One virtual node's turn in the search.
struct Turn {
  int node;
  int parent;                 ///< In the breadth-first tree; kNone for a root.
  std::vector<NodeId> hosts;  ///< Still to try, the best last.
  std::size_t mark = 0;
};

/// Level by level from the highest ranked node of each component, each level in falling rank.
std::vector<Turn> breadth_first_turns(const Graph& graph, const Scores& rank) {
  std::vector<Turn> turns;
  std::vector<bool> seen(graph.node_count());
  for (const int root : falling_order(rank)) {
    if (seen[root]) continue;
    seen[root] = true;
    std::size_t next = turns.size();
    turns.push_back({root, kNone});
    while (next < turns.size()) {
      for (const std::size_t level_end = turns.size(); next < level_end; ++next) {
        const int parent = turns[next].node;
        for (const Neighbour child : graph.neighbours(parent)) {
          if (!seen[child.node]) turns.push_back({child.node, parent});
          seen[child.node] = true;
        }
      }
      std::stable_sort(turns.begin() + next, turns.end(),
                       [&](const Turn& a, const Turn& b) { return rank[a.node] > rank[b.node]; });
    }
  }
  return turns;
}

class RwBfsSolver final : public Solver {
 public:
  explicit RwBfsSolver(const SolverSetup& setup)
      : backtracks_(setup.integer("backtracks", 0, 1000000)),
        tries_(setup.integer("tries", 1)),
        embedding_(setup.substrate),
        hosts_(*setup.substrate),
        options_(setup.options) {}

  Proposal place(const Request& request, const Ledger& ledger) override {
    embedding_.reset(request.graph(), ledger);
    hosts_.update(ledger);
    host_rank_ = random_walk_rank(hosts_);
    std::vector<Turn> turns = breadth_first_turns(embedding_.virtual_graph(),
                                                  random_walk_rank(WeightedNetwork(embedding_)));
    const Deadline deadline(options_.time_limit, options_.stop);
    std::size_t backtracks_left = backtracks_ * turns.size();
    std::optional<Rejection> first_failure;
    bool returning = false;
    for (std::size_t depth = 0; depth < turns.size();) {
      Turn& turn = turns[depth];
      if (!returning) begin(turn);
      returning = !take_next_host(turn);
      if (!returning) {
        ++depth;
        continue;
      }
      if (!first_failure) first_failure = embedding_.why_no_host(turn.node);
      if (depth == 0 || backtracks_left == 0 || deadline.passed()) return *first_failure;
      --backtracks_left;
      --depth;
    }
    return embedding_.placement();
  }

 private:
  /// Lists the hosts that every placed neighbour can reach: nearest to the parent's, then by rank.
  void begin(Turn& turn) const {
    const Graph& graph = embedding_.substrate().graph();
    turn.mark = embedding_.mark();
    turn.hosts = embedding_.candidates(turn.node);
    std::vector<int> from_parent(graph.node_count(), 0);
    for (const Neighbour other : embedding_.virtual_graph().neighbours(turn.node)) {
      const NodeId placed = embedding_.host_of(other.node);
      if (placed == kNone || turn.hosts.empty()) continue;
      const VirtualLink& link = embedding_.request().links[other.link()];
      auto hops = hop_distances(graph, placed, embedding_.free_bandwidth(), link.bandwidth);
      std::erase_if(turn.hosts,
                    [&](NodeId host) { return hops[host] == kNone || hops[host] > link.max_hops; });
      if (other.node == turn.parent) from_parent = std::move(hops);
    }
    const auto key = [&](NodeId host) {
      return std::tuple(from_parent[host], -host_rank_[host], host);
    };
    const std::size_t kept = std::min(tries_, turn.hosts.size());
    std::partial_sort(turn.hosts.begin(), turn.hosts.begin() + kept, turn.hosts.end(),
                      [&](NodeId a, NodeId b) { return key(a) < key(b); });
    turn.hosts.resize(kept);
    std::reverse(turn.hosts.begin(), turn.hosts.end());
  }

  bool take_next_host(Turn& turn) {
    for (embedding_.undo(turn.mark); !turn.hosts.empty(); embedding_.undo(turn.mark)) {
      embedding_.assign(turn.node, turn.hosts.back());
      turn.hosts.pop_back();
      if (embedding_.route_links_of(turn.node) == kNone) return true;
    }
    return false;
  }

  std::size_t backtracks_;
  std::size_t tries_;
  Embedding embedding_;
  WeightedNetwork hosts_;
  Scores host_rank_;
  SolverOptions options_;
};

}  // namespace

std::unique_ptr<Solver> make_rw_bfs_solver(const SolverSetup& setup) {
  return construct<RwBfsSolver>(setup);
}

}  // namespace vnekit::detail
