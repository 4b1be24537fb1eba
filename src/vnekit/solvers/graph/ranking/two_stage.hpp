#pragma once

#include <optional>

#include "vnekit/solvers/graph/ranking/weighted_network.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

/// The host with the highest `score(host)` that can take the node, the first of equals; or kNone.
template <class Score>
NodeId best_host(const Embedding& embedding, int node, const Score& score) {
  NodeId best = kNone;
  double best_score = 0;
  const int hosts = embedding.substrate().node_count();
  for (NodeId host = 0; host < hosts; ++host) {
    const double value = score(host);
    if ((best == kNone || value > best_score) && embedding.can_host(node, host)) {
      best = host;
      best_score = value;
    }
  }
  return best;
}

/// Gives each virtual node, in falling order of rank, the highest ranked host that can take it.
std::optional<Rejection> match_by_rank(Embedding& embedding, std::span<const double> node_ranks,
                                       std::span<const double> host_ranks);

/// Routes every link over the fewest hops, largest bandwidth first.
Proposal route_largest_first(Embedding& embedding);

/// A solver that first assigns every node, in its own way, and then routes the links.
class TwoStageSolver : public Solver {
 public:
  explicit TwoStageSolver(const SolverSetup& setup) : embedding_(setup.substrate) {}
  Proposal place(const Request& request, const Ledger& ledger) final;

 private:
  virtual std::optional<Rejection> assign_nodes(Embedding& embedding, const Ledger& ledger) = 0;

  Embedding embedding_;
};

/// A heuristic that ranks the nodes of the substrate and of the request alike.
using Ranking = Scores (*)(const WeightedNetwork&);

/// The catalog entry of a solver that ranks both graphs, matches them by rank, and routes.
SolverEntry ranking_entry(std::string name, std::string summary, Ranking ranking);

}  // namespace vnekit::detail
