#pragma once

#include <functional>

#include "vnekit/simulate/simulation.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit {

/// Told how much is done, of how much (0 if unknown).
using Progress = std::function<void(std::size_t done, std::size_t total)>;

struct RunOptions : SolverOptions, SimulationOptions {
  Progress progress;
};

/// Online: decides each request when it arrives. Throws Interrupted if `options.stop` fires.
Result run(const Scenario& scenario, const RunOptions& options = {});
Result run(RequestStream stream, const RunOptions& options = {});
/// With your own solver; `options.solver` only names it in the result.
Result run(const Scenario& scenario, Solver& solver, const RunOptions& options);

}  // namespace vnekit
