#pragma once

#include <vector>

#include "vnekit/solvers/flow/prices.hpp"

namespace vnekit::detail::flow {

/// Problem (P2), the cheapest rates on a given route, in closed form. With x for a queue's surplus
/// it reads: minimise Σ a·x subject to Σ m/x ≤ budget and x ≤ room. The optimum is
/// x = min(room, t·√(m/a)) for the one level t that spends the budget.
class RateOptimiser {
 public:
  RateOptimiser(const Problem& problem, const Prices& prices)
      : problem_(problem), prices_(prices) {}

  /// Equation (19) at the optimum; kUnlimited if no rates meet the budget.
  double cost(const Route& route);
  /// The route must be able to meet the budget.
  FlowPlacement place(const Route& route);

 private:
  /// One queue, or all link queues where they share a rate.
  struct Variable {
    double price;  ///< a
    double count;  ///< m / kMsPerSecond
    double room;
    double slope = 0;    ///< √(m/a)
    double full_at = 0;  ///< The level at which it takes all its room.

    double surplus(double level) const { return level >= full_at ? room : level * slope; }
  };

  /// Lists the nodes in order, then the links.
  void list_variables(const Route& route);
  double level_for(double queueing_budget);

  const Problem& problem_;
  const Prices& prices_;
  std::vector<Variable> variables_;
  std::vector<Variable> by_filling_;
  std::vector<double> weight_from_;
};

/// The least delay on a route whose queues all have the same delay.
double least_equal_delay(const Problem& problem, const Route& route);

/// Gives every queue the same share of the budget, which least_equal_delay must meet.
FlowPlacement share_delay_equally(const Problem& problem, const Route& route);

}  // namespace vnekit::detail::flow
