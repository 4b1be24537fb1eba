#include "vnekit/base/error.hpp"
#include "vnekit/solvers/flow/cheapest.hpp"
#include "vnekit/solvers/flow/solvers.hpp"

namespace vnekit::detail::flow {

std::unique_ptr<Solver> make_exact(const SolverSetup& setup) {
  return solver_from([options = setup.options](const Request& request, const Ledger& ledger) {
    const Problem problem(request.flow(), ledger);
    Cheapest cheapest =
        place_cheapest(problem, ledger_prices(problem), Deadline(options.time_limit, options.stop));
    if (!cheapest.proved && options.stop && options.stop()) throw Interrupted();
    return std::move(cheapest.proposal);
  });
}

}  // namespace vnekit::detail::flow
