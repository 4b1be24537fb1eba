#pragma once

#include <optional>

#include "vnekit/solvers/solver.hpp"

namespace vnekit::detail {

/// Commits a proposal and writes the outcome in `decision`. Gives the receipt if it was accepted.
std::optional<Receipt> settle(const Request& request, Proposal proposal, Ledger& ledger,
                              Decision& decision);

/// Throws an InputError unless a caller's own solver takes all these kinds.
void check_takes(const Solver& solver, const std::string& name, const std::vector<Kind>& kinds);

/// Records in a result what made it.
void sign(Result& result, const SolverOptions& options);

}  // namespace vnekit::detail
