#include <algorithm>
#include <map>

#include "vnekit/solvers/overlay/ilp/request_program.hpp"

namespace vnekit::detail::overlay {

/// Follows each demand from its source, which leaves out the links and cycles that cost nothing.
Design RequestProgram::decode(const milp::Solution& solution) const {
  const Graph& graph = network_.graph();
  Skeleton skeleton;
  std::vector<Arcs> paths;
  for (int site = 0; site < task_.site_count(); ++site) {
    const NodeId at = task_.site(site).at;
    const NodeId router =
        *std::find_if(network_.hosts().begin(), network_.hosts().end(),
                      [&](NodeId host) { return solution.chosen(access_[site][host]); });
    skeleton.access.push_back(router);
    paths.push_back(access_paths_[Skeleton::up_path(site)].path(graph, solution, at, router));
    paths.push_back(access_paths_[Skeleton::down_path(site)].path(graph, solution, router, at));
  }
  std::map<const Link*, int> positions;
  for (int demand = 0; demand < task_.demand_count(); ++demand) {
    std::vector<int>& route = skeleton.routes.emplace_back();
    for (NodeId at = skeleton.access[task_.demands[demand].source];
         at != skeleton.access[task_.demands[demand].target];) {
      const Link& link = *std::find_if(links_.begin(), links_.end(), [&](const Link& one) {
        return one.from == at && solution.chosen(one.routes[demand]);
      });
      const auto [position, is_new] = positions.try_emplace(&link, skeleton.links.size());
      if (is_new) {
        skeleton.links.emplace_back(link.from, link.to);
        paths.push_back(link.path.path(graph, solution, link.from, link.to));
      }
      route.push_back(position->second);
      at = link.to;
    }
  }
  return {network_, task_, std::move(skeleton), std::move(paths)};
}

}  // namespace vnekit::detail::overlay
