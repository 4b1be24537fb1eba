#pragma once

#include "vnekit/solvers/overlay/core/core_floor.hpp"
#include "vnekit/solvers/overlay/single/access_table.hpp"

namespace vnekit::detail::overlay {

/// What all stages of the search for one task's design share.
struct Search {
  const Network& network() const { return atlas.network(); }
  int most_routers() const {
    return std::min(task.max_routers, static_cast<int>(table.hosts().size()));
  }

  /// Keeps the design if it is the best so far. It must keep every limit.
  void offer(DesignPtr design) {
    if (design->cost >= bounds.cutoff) return;
    bounds.cutoff = design->cost;
    best = std::move(design);
  }

  /// Offers the skeleton with its cheapest paths, given that it costs `fixed_cost` without them.
  /// Returns a bound on its cost.
  double embed(const Skeleton& skeleton, double fixed_cost, Budget& budget);

  Atlas& atlas;
  CoreFloors& floors;
  const Task& task;
  const Room& room;
  AccessTable table;
  Cover cover;
  Bounds bounds;
  DesignPtr best;
};

/// Branch and bound: splits the sites into groups, places a router for each group and perhaps some
/// that only relay, routes the demands among them, and finds the substrate paths.
void search_exactly(Search& search, Budget& budget);

/// A lower bound for any number of sites: a Lagrangian relaxation of the choice of groups and
/// hosts.
double group_bound(Search& search, Budget& budget);

}  // namespace vnekit::detail::overlay
