#pragma once

#include "vnekit/base/random.hpp"
#include "vnekit/solvers/overlay/single/search.hpp"

namespace vnekit::detail::overlay {

/// Simulated annealing over layouts, cooling as the budget runs out. It may pass through layouts
/// that break limits, at a penalty that adapts. Returns the best design that keeps them, or null.
/// `start` may be null, and need not fit.
DesignPtr anneal(Search& search, const Design* start, Random& random, Budget& budget);

}  // namespace vnekit::detail::overlay
