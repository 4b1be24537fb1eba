#include "vnekit/solvers/graph/beam/auto_solver.hpp"

#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/graph/beam/dead_end.hpp"
#include "vnekit/solvers/graph/beam/tune.hpp"

namespace vnekit::detail::beam {

AutoSolver::AutoSolver(const SolverSetup& setup)
    : effort_(setup.integer("effort", 1, 1000)),
      admission_(TUNE(ALPHA, 0.05)),
      idle_(setup.substrate),
      beam_(idle_),
      embedding_(setup.substrate) {}

bool AutoSolver::fits_when_idle(const GraphRequest& request) {
  if (!idle_beam_) idle_beam_.emplace(idle_);
  idle_beam_->prepare(request, idle_);
  return idle_beam_->search({2, 60}).succeeded();
}

Proposal AutoSolver::place(const Request& request, const Ledger& ledger) {
  admission_.observe({revenue_of(request, ledger.substrate()), request.lifetime});
  beam_.prepare(request.graph(), ledger);
  const bool over = admission_.threshold(ledger.live_requests()) > TUNE(OV, 0.5);
  const int width = (TUNE(W, 5) * effort_ - TUNE(WM, 3)) * (over ? TUNE(WO, 1) : 1);
  SearchOutcome outcome = beam_.search({width, (long long)TUNE(ARCS, 15) * effort_});
  if (!outcome.succeeded() && !(over && TUNE(NR, 0))) {
    outcome = beam_.search({int(TUNE(W2, 4) * width), (long long)TUNE(ARCS2, 500) * effort_}, outcome.stuck_node);
  }
  if (!outcome.succeeded()) {
    if (fits_when_idle(request.graph())) admission_.lost_to_load();
    embedding_.reset(request.graph(), ledger);
    return explain_dead_end(outcome, beam_.costs(), beam_.prices(), embedding_);
  }
  const double merit = admission_.merit(outcome.cost);
  if (const double least = admission_.threshold(ledger.live_requests()); merit < least) {
    return Rejection{Cause::kPolicy,
                     fmt::format("refused by policy: it fits, but earns {:.0f}% of the usual for the "
                                 "capacity and time that it takes, and this overload asks for {:.0f}%",
                                 100 * merit, 100 * least)};
  }
  admission_.admitted(outcome.cost);
  return std::move(outcome.placement);
}

}  // namespace vnekit::detail::beam
