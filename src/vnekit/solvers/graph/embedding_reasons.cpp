#include <algorithm>

#include "vnekit/base/messages.hpp"
#include "vnekit/network/traversal.hpp"
#include "vnekit/solvers/graph/embedding.hpp"

namespace vnekit {
namespace {

std::string place_limits_of(const VirtualNode& node) {
  std::vector<std::string> limits;
  if (node.radius != kUnlimited) limits.push_back("radius of " + detail::show(node.radius));
  if (node.hosts) limits.emplace_back("hosts list");
  if (node.tiers) limits.emplace_back("tiers list");
  if (node.domains) limits.emplace_back("domains list");
  return detail::join(limits, " and ");
}

}  // namespace

Rejection Embedding::why_no_host(int node) const {
  const VirtualNode& guest = request_->nodes[node];
  const auto reject = [&](Cause cause, const std::string& what) {
    return Rejection{cause, fmt::format("node {}: {}", guest.id, what)};
  };
  std::vector<NodeId> hosts;
  for (NodeId host = 0; host < substrate_->node_count(); ++host) {
    if (may_host(guest, host, *substrate_)) hosts.push_back(host);
  }
  if (hosts.empty()) return reject(Cause::kLocation, "no host meets its " + place_limits_of(guest));
  const bool restricted = hosts.size() < substrate_->node_count();
  const bool crowded = !request_->colocate &&
                       std::erase_if(hosts, [&](NodeId host) { return guests_[host] > 0; }) > 0;
  if (hosts.empty()) {
    return reject(Cause::kLocation, "every host that it may use holds another node of the request");
  }
  const std::string no_host =
      fmt::format("no {}{}host", crowded ? "other " : "", restricted ? "allowed " : "");

  std::vector<std::string> needs;
  for (ResourceId resource = 0; resource < substrate_->resource_count(); ++resource) {
    const auto spare = [&](NodeId host) {
      return free(host, resource) - need(node, host, resource);
    };
    const NodeId best = *std::max_element(hosts.begin(), hosts.end(),
                                          [&](NodeId a, NodeId b) { return spare(a) < spare(b); });
    const double wanted = need(node, best, resource);
    if (wanted == 0) continue;
    needs.push_back(detail::show(wanted) + " " + substrate_->resources()[resource]);
    if (!fits(wanted, free(best, resource))) {
      return reject(Cause::kCapacity,
                    fmt::format("{} has {} free (the most is {})", no_host, needs.back(),
                                detail::show(free(best, resource))));
    }
  }
  if (std::any_of(hosts.begin(), hosts.end(), [&](NodeId host) { return can_host(node, host); })) {
    return reject(Cause::kBandwidth, "no host with room for it has paths for all its links");
  }
  return reject(Cause::kCapacity,
                fmt::format("{} has {} free together", no_host, detail::join(needs, " and ")));
}

Rejection Embedding::why_no_path(int link) const {
  const VirtualLink& wanted = request_->links[link];
  const NodeId from = host_of(wanted.source);
  const NodeId to = host_of(wanted.target);
  const auto reject = [&](Cause cause, const std::string& what) {
    return Rejection{
        cause, fmt::format("link {}-{}: no path from {} to {} {}",
                           request_->nodes[wanted.source].id, request_->nodes[wanted.target].id,
                           substrate_->nodes()[from].id, substrate_->nodes()[to].id, what)};
  };
  const Graph& graph = substrate_->graph();
  const std::string bandwidth = "has " + detail::show(wanted.bandwidth) + " bandwidth free";
  const int hops = detail::hop_distances(graph, from, free_bandwidth_, wanted.bandwidth)[to];
  if (hops == kNone) {
    const double most = detail::widest_path(graph, from, to, free_bandwidth_);
    if (most < 0) return reject(Cause::kBandwidth, "exists: the substrate is disconnected");
    return reject(Cause::kBandwidth,
                  fmt::format("{} (the most is {})", bandwidth, detail::show(most)));
  }
  if (hops > wanted.max_hops) {
    return reject(Cause::kHops, fmt::format("{} within {} hops (the fewest is {})", bandwidth,
                                            wanted.max_hops, hops));
  }
  Router router(graph, substrate_->delays());
  router.find_cheapest(from, to, free_bandwidth_, substrate_->delays(),
                       {wanted.bandwidth, wanted.max_hops});
  double delay = 0;
  for (const ArcId arc : router.arcs()) delay += substrate_->delays()[link_of(arc)];
  if (fits(delay, wanted.max_delay)) return reject(Cause::kOther, "meets the solver's own limits");
  return reject(Cause::kDelay, fmt::format("{} within {} ms (the least is {})", bandwidth,
                                           detail::show(wanted.max_delay), detail::show(delay)));
}

}  // namespace vnekit
