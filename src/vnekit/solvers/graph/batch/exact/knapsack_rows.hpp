#pragma once

#include <string>

#include "vnekit/milp/model.hpp"

namespace vnekit::detail::batch {

/// Adds the row Σ weight × binary ≤ room unless all fit anyway, and with it the inequalities that
/// let in at most one, two or three of the heaviest.
void add_knapsack(milp::Model& model, milp::Terms weights, double room, const std::string& name);

/// CBC forgives a little more than the ledger. For each row of positive weights that the solution
/// overfills, this forbids its choice of binaries; false if there is none.
bool forbid_overfilling(milp::Model& model, const milp::Solution& solution);

}  // namespace vnekit::detail::batch
