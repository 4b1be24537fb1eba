#include "vnekit/ledger/claim.hpp"

namespace vnekit::detail {
namespace {

void claim_node(const VirtualNode& node, NodeId host, const Substrate& substrate, Claim& claim) {
  if (host < 0 || host >= substrate.node_count()) refuse("node {} has no host", node.id);
  if (!may_host(node, host, substrate)) {
    refuse("node {} may not stand on {}", node.id, substrate.nodes()[host].id);
  }
  const auto take = [&](const Amounts& amounts) {
    for (ResourceId resource = 0; resource < amounts.size(); ++resource) {
      if (amounts[resource] > 0) claim.node_loads.push_back({host, resource, amounts[resource]});
    }
    claim.cost += substrate.worth(amounts);
  };
  take(node.demand);
  if (node.vnf == kNone) return;
  const VnfType& type = substrate.rules().vnf_types[node.vnf];
  if (type.shareable) {
    claim.shared_instances.push_back({host, node.vnf});
  } else {
    take(type.base);
    ++claim.function_instances;
  }
}

}  // namespace

Claim claim_of(const GraphRequest& request, const GraphPlacement& placement, const Ledger& ledger) {
  const Substrate& substrate = ledger.substrate();
  const auto& hosts = placement.hosts;
  if (hosts.size() != request.nodes.size()) refuse("one host per virtual node is needed");
  if (placement.paths.size() != request.links.size()) refuse("one path per virtual link is needed");
  Claim claim;
  claim.node_loads.reserve(hosts.size() * substrate.resource_count());
  claim.arc_loads.reserve(4 * request.links.size());
  for (std::size_t node = 0; node < hosts.size(); ++node) {
    claim_node(request.nodes[node], hosts[node], substrate, claim);
  }
  if (!request.colocate && has_repeats(hosts)) refuse("two nodes share a host without colocate");

  for (std::size_t i = 0; i < request.links.size(); ++i) {
    const VirtualLink& link = request.links[i];
    const auto arcs =
        checked_arcs(substrate, placement.paths[i], hosts[link.source], hosts[link.target]);
    const bool too_long = arcs.size() > link.max_hops;
    if (too_long || !within_limit(delay_of(substrate, arcs), link.max_delay)) {
      refuse("the path of link {}-{} breaks its {}", request.nodes[link.source].id,
             request.nodes[link.target].id, too_long ? "max_hops" : "max_delay");
    }
    for (const ArcId arc : arcs) {
      claim.arc_loads.push_back({arc, link.bandwidth});
      if (substrate.duplex()) claim.arc_loads.push_back({reverse_of(arc), link.bandwidth});
    }
    claim.cost += substrate.rules().bandwidth_weight * link.bandwidth * arcs.size();
  }
  return claim;
}

}  // namespace vnekit::detail
