#pragma once

#include "vnekit/solvers/overlay/batch/cheapest.hpp"

namespace vnekit::detail::overlay {

/// Minimises the load-balancing objective (27) with a designer whose network counts volume. With
/// the two highest loads capped, (27) is a search for the least volume in less room; so it searches
/// the plane of those two caps. If not all tasks fit, it balances those that it can place.
Outcome best_balanced_plan(Designer& designer, Tasks tasks, const Room& free, Budget& budget);

/// By the objective of the designer's network.
inline Outcome best_plan(Designer& designer, Tasks tasks, const Room& free, Budget& budget) {
  return designer.network().counts_volume() ? best_balanced_plan(designer, tasks, free, budget)
                                            : cheapest_plan(designer, tasks, free, {}, budget);
}

}  // namespace vnekit::detail::overlay
