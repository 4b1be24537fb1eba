#pragma once

#include <optional>

#include "vnekit/solvers/overlay/batch/contest.hpp"

namespace vnekit::detail::overlay {

/// Keeps the plan's virtual networks, and looks for paths with which they all fit together at a
/// cost below `cutoff`. Their routers must fit already.
std::optional<Plan> with_joint_paths(const Contest& contest, const Plan& plan, double cutoff,
                                     bool thorough, Budget& budget);

}  // namespace vnekit::detail::overlay
