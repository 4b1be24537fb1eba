#include "vnekit/solvers/graph/beam/dead_end.hpp"

#include <algorithm>

#include "vnekit/base/messages.hpp"

namespace vnekit::detail::beam {

Rejection explain_dead_end(const SearchOutcome& failure, const HostCosts& costs,
                           const Prices& prices, Embedding& embedding) {
  const auto& [hosts, paths] = failure.placement;
  for (int node = 0; node < hosts.size(); ++node) {
    if (hosts[node] != kNone) embedding.assign(node, hosts[node]);
  }
  for (int link = 0; link < paths.size(); ++link) {
    if (!paths[link].empty()) embedding.set_path(link, paths[link]);
  }
  const int node = failure.stuck_node;
  const std::vector<NodeId> candidates = embedding.candidates(node);
  if (candidates.empty()) return embedding.why_no_host(node);

  const auto access = prices.links.access();
  const NodeId best_connected =
      *std::max_element(candidates.begin(), candidates.end(),
                        [&](NodeId a, NodeId b) { return access[a] < access[b]; });
  const std::string& id = embedding.request().nodes[node].id;
  if (costs.of(node)[best_connected] == kNever) {
    return {Cause::kBandwidth,
            fmt::format("node {}: no host with room for it has {} bandwidth free on its links (the "
                        "most is {})",
                        id, show(costs.bandwidth_of(node)), show(access[best_connected]))};
  }
  embedding.assign(node, best_connected);
  if (const int link = embedding.route_links_of(node); link != kNone) {
    return embedding.why_no_path(link);
  }
  return {Cause::kBandwidth,
          fmt::format("node {}: none of the hosts tried has the bandwidth for its links; a higher "
                      "effort tries more",
                      id)};
}

}  // namespace vnekit::detail::beam
