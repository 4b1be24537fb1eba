#pragma once

#include <string_view>

#include "vnekit/solvers/flow/fastest.hpp"

namespace vnekit::detail::flow {

/// For a flow that no route can serve; `fastest` is its fastest route.
Rejection infeasible(const Problem& problem, const FastestRoute& fastest);

/// For a flow that a solver gives up on: says `why`, then the least delay to be had now. If no
/// route could have served the flow, it says that instead.
Rejection given_up(const Problem& problem, Cause cause, std::string_view why);

/// For a solver whose one route needs `delay`. `which` names the route, as in "the shortest".
Rejection too_slow(const Problem& problem, std::string_view which, const Route& route,
                   double delay);

}  // namespace vnekit::detail::flow
