#include "vnekit/solvers/graph/beam/auto_solver.hpp"

#include <algorithm>

#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/graph/beam/dead_end.hpp"

namespace vnekit::detail::beam {

AutoSolver::AutoSolver(const SolverSetup& setup)
    : effort_(setup.integer("effort", 1, 1000)),
      admission_(Goal{setup.choice("goal", {"balanced", "acceptance", "revenue"})}),
      idle_(setup.substrate),
      beam_(idle_, setup.options.stop),
      embedding_(setup.substrate) {}

SearchOutcome AutoSolver::search(bool overloaded) {
  constexpr double kWiderUnderOverload = 2.5;
  constexpr int kWiderOnRetry = 6;
  const int retries = effort_ > 1 ? 2 : 1;
  const int width = 6 * effort_ - 5;
  // A placement costs for as long as it stays, so a long life is worth a longer search.
  const double stake = std::min(0.2 + 0.8 * admission_.relative_lifetime(), 4.0);
  const int first_width =
      std::max(1, static_cast<int>(width * stake * (overloaded ? kWiderUnderOverload : 1)));
  SearchOutcome outcome = beam_.search({first_width, 20LL * effort_});
  // Under overload, what only a wider search can squeeze in takes more room than it is worth.
  for (int retry = 0; retry < retries && !outcome.succeeded() && !overloaded; ++retry) {
    outcome = beam_.search({kWiderOnRetry * width, 30LL * effort_ * effort_}, outcome.stuck_node);
  }
  return outcome;
}

bool AutoSolver::fits_when_idle(const GraphRequest& request) {
  if (!idle_beam_) idle_beam_.emplace(idle_);
  idle_beam_->prepare(request, idle_);
  return idle_beam_->search({2, 60}).succeeded();
}

Proposal AutoSolver::place(const Request& request, const Ledger& ledger) {
  admission_.observe(revenue_of(request, ledger.substrate()), request.lifetime);
  const double least_merit = admission_.least_merit(ledger.live_requests());
  beam_.prepare(request.graph(), ledger);
  SearchOutcome outcome = search(admission_.is_overloaded(ledger.live_requests()));
  if (!outcome.succeeded()) {
    embedding_.reset(request.graph(), ledger);
    Rejection rejection = explain_dead_end(outcome, beam_.costs(), beam_.prices(), embedding_);
    if (fits_when_idle(request.graph())) admission_.lost_to_load(rejection.cause);
    return rejection;
  }
  double host_cost = 0;
  for (int node = 0; node < outcome.placement.hosts.size(); ++node) {
    host_cost += beam_.costs().of(node)[outcome.placement.hosts[node]];
  }
  const double burden = admission_.burden(outcome.cost, host_cost);
  if (const double merit = admission_.merit(burden); merit < least_merit) {
    return Rejection{
        Cause::kPolicy,
        fmt::format("refused by policy: it fits, but is worth {:.0f}% of the usual for "
                    "the room and time it takes, and this overload asks for {:.0f}%",
                    100 * merit, 100 * least_merit)};
  }
  admission_.admitted(burden);
  return std::move(outcome.placement);
}

}  // namespace vnekit::detail::beam
