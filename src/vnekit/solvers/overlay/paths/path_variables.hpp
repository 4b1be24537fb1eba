#pragma once

#include <string>
#include <vector>

#include "vnekit/milp/model.hpp"
#include "vnekit/solvers/overlay/problem/design.hpp"

namespace vnekit::detail::overlay {

/// One variable for each substrate arc, or kNone where the arc is closed.
struct ArcVariables {
  /// What leaves a node less what enters it.
  milp::Terms net_outflow(const Graph& graph, NodeId node) const;
  /// The delay of the chosen arcs.
  milp::Terms delay(const Network& network) const;
  /// Adds `load` times each variable to the terms of its pool.
  void add_loads(const Network& network, double load, std::vector<milp::Terms>& by_pool) const;
  /// A path among the chosen arcs, without the cycles that a solution may hold besides.
  Arcs path(const Graph& graph, const milp::Solution& solution, NodeId from, NodeId to) const;

  std::vector<milp::Variable> by_arc;
};

inline void append(milp::Terms& terms, const milp::Terms& more, double factor = 1) {
  for (const milp::Term& term : more) terms.push_back({term.variable, factor * term.coefficient});
}

}  // namespace vnekit::detail::overlay
