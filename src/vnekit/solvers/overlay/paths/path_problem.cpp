#include "vnekit/solvers/overlay/paths/path_problem.hpp"

#include <algorithm>

namespace vnekit::detail::overlay {

void PathProblem::add(Atlas& atlas, const Task& task, const Skeleton& skeleton) {
  const Network& network = atlas.network();
  const int first = static_cast<int>(legs.size());
  for (int site = 0; site < task.site_count(); ++site) {
    const NodeId at = task.site(site).at;
    legs.push_back({at, skeleton.access[site], task.sent[site], task.sent[site]});
    legs.push_back({skeleton.access[site], at, task.received[site], task.received[site]});
  }
  const std::vector<double> loads = skeleton.link_loads(task);
  for (int link = 0; link < loads.size(); ++link) {
    legs.push_back({skeleton.links[link].first, skeleton.links[link].second, loads[link],
                    network.counts_volume() ? loads[link] : 0});
  }
  for (int index = 0; index < task.demand_count(); ++index) {
    const Demand& demand = task.demands[index];
    if (demand.max_delay == kUnlimited) continue;
    DelayRule rule{skeleton.paths_of(network, task, index), demand.max_delay};
    // The links that a route still lacks must cover the rest of the distance between its ends.
    double lacking = atlas.delay(skeleton.access[demand.source], skeleton.access[demand.target]);
    for (int& leg : rule.legs) {
      const bool is_link = leg >= skeleton.link_path(0);
      leg += first;
      if (is_link) lacking -= atlas.delay(legs[leg].from, legs[leg].to);
    }
    const double fixed = skeleton.router_delay(network, task, index) + std::max(0.0, lacking);
    // The allowance of `fits` belongs to the whole limit, not to what is left of it.
    rule.limit -= least_to_cover(fixed);
    rules.push_back(std::move(rule));
  }
}

}  // namespace vnekit::detail::overlay
