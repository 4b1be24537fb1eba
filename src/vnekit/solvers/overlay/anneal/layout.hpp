#pragma once

#include <utility>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit::detail::overlay {

/// What local search changes of a design. The routes and the paths follow from it.
struct Layout {
  std::vector<NodeId> access;  ///< By site: its router.
  std::vector<char> hurried;   ///< By site: whether its paths are the fastest, not the cheapest.
  std::vector<std::pair<NodeId, NodeId>> links;
};

}  // namespace vnekit::detail::overlay
