#pragma once

#include <optional>

#include "vnekit/base/deadline.hpp"
#include "vnekit/solvers/overlay/problem/network.hpp"
#include "vnekit/solvers/overlay/problem/task.hpp"

namespace vnekit::detail::overlay {

/// The benchmark's first step, (24): the cheapest links among `routers` routers that all send the
/// same share of `traffic` to each other. None if no such graph keeps the limits, or none is found
/// by the deadline.
std::optional<Blueprint> cheapest_blueprint(const Network& network, int routers, double traffic,
                                            const Deadline& deadline);

}  // namespace vnekit::detail::overlay
