#pragma once

#include <optional>
#include <vector>

#include "vnekit/solvers/overlay/paths/atlas.hpp"

namespace vnekit::detail::overlay {

/// An access path or a virtual link that needs a substrate path.
struct Leg {
  NodeId from;
  NodeId to;
  double load;
  double weight;  ///< What a unit of its path's price costs.

  Aim aim() const { return weight > 0 ? Aim::kPrice : Aim::kDelay; }
};

/// Constraint (9) for one demand, without the delay that does not depend on paths.
struct DelayRule {
  std::vector<int> legs;
  double limit;
};

/// What is left to decide once the virtual networks are fixed: the cheapest paths for all legs
/// together, within the links' room and the delay rules.
struct PathProblem {
  /// Adds a skeleton's legs in the order of Design::paths. Its routes may be incomplete: the
  /// problem is then a relaxation of every way to complete them.
  void add(Atlas& atlas, const Task& task, const Skeleton& skeleton);

  std::vector<Leg> legs;
  std::vector<DelayRule> rules;
};

struct PathAnswer {
  std::optional<std::vector<Arcs>> paths;  ///< By leg, if some are cheaper than the cutoff.
  double bound = 0;                        ///< No paths are cheaper.
};

}  // namespace vnekit::detail::overlay
