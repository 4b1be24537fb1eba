#include "vnekit/solvers/flow/rates.hpp"
#include "vnekit/solvers/flow/rejection.hpp"
#include "vnekit/solvers/flow/solvers.hpp"

namespace vnekit::detail::flow {
namespace {

/// Algorithm 2 of Li et al. It tries one path only, so it may miss a flow that fits.
Proposal place_by_adaptive_weight(const Problem& problem, double delay_weight) {
  const Graph& graph = problem.graph();
  const Prices prices = ledger_prices(problem);
  const Route route = shortest_route(problem, [&](ArcId arc) {
    const double scarcity =
        prices.arc[arc] + prices.node[graph.tail(arc)] + prices.node[graph.head(arc)];
    return delay_weight * problem.propagation(arc) + (1 - delay_weight) * scarcity;  // (21)
  });
  if (route.empty()) return infeasible(problem, {});
  const double delay = problem.least_delay(route).total();
  if (delay <= problem.delay_limit()) return RateOptimiser(problem, prices).place(route);
  return too_slow(problem, "the lightest", route, delay);
}

}  // namespace

std::unique_ptr<Solver> make_adaptive_weight(const SolverSetup& setup) {
  const double delay_weight = setup.number("delay_weight", 0, 1);
  return solver_from([delay_weight](const Request& request, const Ledger& ledger) {
    return place_by_adaptive_weight({request.flow(), ledger}, delay_weight);
  });
}

}  // namespace vnekit::detail::flow
