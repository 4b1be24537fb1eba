#pragma once

#include "vnekit/solvers/overlay/paths/path_problem.hpp"
#include "vnekit/solvers/overlay/problem/budget.hpp"

namespace vnekit::detail::overlay {

/// Gives each leg its own best path and branches on what then breaks: some leg must leave an
/// overloaded link, or some leg of a late demand must get faster. It stops after `max_branches`.
PathAnswer branch_on_paths(Atlas& atlas, const PathProblem& problem, const Room& room,
                           double cutoff, int max_branches, Budget& budget);

/// The same problem as an integer program, which copes better with many legs in little room.
PathAnswer solve_path_program(const Network& network, const PathProblem& problem, const Room& room,
                              double cutoff, Budget& budget);

/// Branches first, and turns to the integer program if that settles nothing.
PathAnswer cheapest_paths(Atlas& atlas, const PathProblem& problem, const Room& room, double cutoff,
                          Budget& budget);

}  // namespace vnekit::detail::overlay
