#pragma once

#include <vector>

#include "vnekit/model/substrate.hpp"

namespace vnekit::detail {

enum class LayoutKind { kGeographic, kPlane, kForce };

/// Where the map draws each node. On a geographic map x is the longitude, which passes 180 where
/// the network crosses the date line.
struct Layout {
  LayoutKind kind = LayoutKind::kForce;
  std::vector<Point> points;
  int guessed = 0;  ///< Nodes without coordinates, which stand among their neighbours.
};

/// Uses the coordinates that at least half of the nodes have. Nodes at one spot are moved apart.
Layout layout_of(const Substrate& substrate);

/// Positions whose distances come close to the hop counts. Time and memory are linear in the size.
std::vector<Point> force_layout(const Graph& graph);

}  // namespace vnekit::detail
