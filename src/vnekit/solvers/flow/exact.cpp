#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/flow/cheapest.hpp"
#include "vnekit/solvers/flow/rejection.hpp"
#include "vnekit/solvers/flow/solvers.hpp"

namespace vnekit::detail::flow {

std::unique_ptr<Solver> make_exact(const SolverSetup& setup) {
  return solver_from([options = setup.options](const Request& request, const Ledger& ledger) {
    const Problem problem(request.flow(), ledger);
    Cheapest cheapest =
        place_cheapest(problem, ledger_prices(problem), Deadline(options.time_limit, options.stop));
    if (cheapest.proved) return std::move(cheapest.proposal);
    if (options.stop && options.stop()) throw Interrupted();
    // A decision cannot say "accepted, but perhaps not at the least cost".
    return Proposal(given_up(
        problem, Cause::kLimit,
        fmt::format("exact reached the time limit before it could prove its best route (cost {}) "
                    "the cheapest: raise the limit, or use auto",
                    show(cheapest.cost))));
  });
}

}  // namespace vnekit::detail::flow
