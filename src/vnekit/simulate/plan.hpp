#pragma once

#include <string>

#include "vnekit/model/scenario.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit {

/// Offline: places all requests together, ignoring their times. At the time limit, or when
/// `options.stop` fires, it returns the best plan so far.
Result plan(const Scenario& scenario, const SolverOptions& options = {});
/// With your own solver, one request after another; `options.solver` only names it in the result.
Result plan(const Scenario& scenario, Solver& solver, const SolverOptions& options);

/// The integer program that `options.solver` has for the scenario, in "lp" or "mps" format.
std::string export_model(const Scenario& scenario, const SolverOptions& options,
                         const std::string& format);

}  // namespace vnekit
