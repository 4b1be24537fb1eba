#pragma once

#include "vnekit/solvers/overlay/batch/plan.hpp"
#include "vnekit/solvers/overlay/single/designer.hpp"

namespace vnekit::detail::overlay {

inline constexpr int kDefaultEffort = 4;

/// The steps that `auto` may take for a batch.
double steps_for_effort(const Designer& designer, Tasks tasks, int effort);

struct Wish {
  bool all_or_nothing = false;  ///< Whether a plan that leaves tasks out is of no use.
  Plan hints;                   ///< Designs to start from, if any. They need not fit.
};

/// Places as many tasks as it can, at the least cost. It works in rounds that each allow more
/// steps, until the plan is proved best or the budget is over.
Outcome cheapest_plan(Designer& designer, Tasks tasks, Room room, const Wish& wish, Budget& budget);

}  // namespace vnekit::detail::overlay
