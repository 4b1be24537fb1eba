#include "vnekit/solvers/graph/beam/auto_solver.hpp"

#include "vnekit/solvers/graph/beam/dead_end.hpp"
#include "vnekit/solvers/graph/beam/tune.hpp"

namespace vnekit::detail::beam {

AutoSolver::AutoSolver(const SolverSetup& setup)
    : substrate_(setup.substrate),
      effort_(setup.integer("effort", 1, 1000)),
      prices_(*substrate_),
      costs_(prices_),
      beam_(*substrate_, prices_, costs_),
      embedding_(substrate_) {}

SearchOutcome AutoSolver::search(const GraphRequest& request, const Ledger& ledger) {
  for (int node = 0; node < request.nodes.size(); ++node) {
    if (costs_.candidate_count(node) == 0) return {.stuck_node = node};
  }
  const int width = TUNE(W, 6) * effort_;
  SearchOutcome outcome = beam_.search(request, ledger, {width, (long long)TUNE(ARCS, 200)});
  for (int retry = 0; retry < TUNE(RETRY, 1) && outcome.stuck_node != kNone; ++retry) {
    outcome =
        beam_.search(request, ledger, {int(TUNE(W2, 4) * width), (long long)TUNE(ARCS2, 5000)},
                     TUNE(SF, 1) ? outcome.stuck_node : kNone);
  }
  return outcome;
}

Proposal AutoSolver::place(const Request& request, const Ledger& ledger) {
  prices_.update(ledger);
  costs_.prepare(request.graph(), ledger);
  SearchOutcome outcome = search(request.graph(), ledger);
  if (outcome.stuck_node == kNone) return std::move(outcome.placement);
  embedding_.reset(request.graph(), ledger);
  return explain_dead_end(outcome, costs_, prices_, embedding_);
}

}  // namespace vnekit::detail::beam
