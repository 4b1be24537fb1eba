#pragma once

#include <span>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit::detail {

/// The hosts that each virtual node may use, the best first.
using CandidateSets = std::vector<std::vector<NodeId>>;

/// Eq. (8): a host in several sets stays only in that of the node with the smallest demand, the
/// first of equals. No node loses its last candidate that way: it keeps the best one that another
/// can spare. A set ends up empty only if the nodes cannot all have hosts of their own.
CandidateSets settle_contested_hosts(CandidateSets sets, std::span<const double> demands,
                                     int host_count);

}  // namespace vnekit::detail
