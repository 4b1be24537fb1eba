#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "vnekit/solvers/solver.hpp"

namespace vnekit {

/// One score per substrate node, in the substrate's order; higher is better.
using HostRanking = std::function<std::vector<double>(const Request&, const Ledger&)>;

/// A solver for graph requests that needs only a ranking of the hosts. Virtual nodes, in falling
/// order of demand × adjacent bandwidth, each take the best host that every rule allows; then the
/// links take shortest paths, largest first. A list of the wrong length, or with a NaN, is an
/// InputError; whatever `ranking` throws passes through.
std::unique_ptr<Solver> make_ranking_solver(HostRanking ranking);

}  // namespace vnekit
