#include <algorithm>
#include <cmath>
#include <set>

#include "vnekit/verify/books.hpp"

namespace vnekit::detail::verifier {
namespace {

template <class Item, class Value>
bool allows(const std::optional<std::vector<Item>>& list, const Value& value) {
  return !list || std::find(list->begin(), list->end(), value) != list->end();
}

void check_place(const VirtualNode& node, NodeId at, const Books& books) {
  const std::string& id = books.id(at);
  const SubstrateNode& host = books.substrate().nodes()[at];
  require(allows(node.hosts, at), "hosts", "node {} is on {}, not among its hosts", node.id, id);
  require(allows(node.tiers, host.tier), "tiers", "node {} is on {}, outside its tiers", node.id,
          id);
  require(allows(node.domains, host.domain), "domains", "node {} is on {}, outside its domains",
          node.id, id);
  if (node.radius == kUnlimited || !node.position) return;
  const double distance = host.position ? std::hypot(host.position->x - node.position->x,
                                                     host.position->y - node.position->y)
                                        : kUnlimited;
  require(at_most(distance, node.radius), "radius",
          "node {} is on {}, {:g} away; its radius is {:g}", node.id, id, distance, node.radius);
}

void use_host(const VirtualNode& node, NodeId host, const Books& books, Usage& usage) {
  const Rules& rules = books.substrate().rules();
  const VnfType* type = node.vnf == kNone ? nullptr : &rules.vnf_types[node.vnf];
  const bool shared = type != nullptr && type->shareable;
  const std::pair instance(host, node.vnf);
  const bool reuses =
      shared && (books.is_running(host, node.vnf) ||
                 std::count(usage.instances.begin(), usage.instances.end(), instance));
  if (shared) usage.instances.push_back(instance);
  for (ResourceId r = 0; r < node.demand.size(); ++r) {
    const double base = type != nullptr ? type->base[r] : 0;
    usage.loads[books.node_pool(host, r)] += node.demand[r] + (shared ? 0 : base);
    usage.revenue += rules.resource_weights[r] * (node.demand[r] + base);
    usage.cost += rules.resource_weights[r] * (node.demand[r] + (reuses ? 0 : base));
  }
}

}  // namespace

Usage usage_of(const GraphRequest& request, const GraphPlacement& placement, const Books& books) {
  const auto& hosts = placement.hosts;
  require(hosts.size() == request.nodes.size(), "shape", "it gives {} hosts for {} virtual nodes",
          hosts.size(), request.nodes.size());
  require(placement.paths.size() == request.links.size(), "shape",
          "it gives {} paths for {} virtual links", placement.paths.size(), request.links.size());
  Usage usage;
  std::set<NodeId> taken;
  for (std::size_t i = 0; i < hosts.size(); ++i) {
    check_place(request.nodes[i], hosts[i], books);
    require(taken.insert(hosts[i]).second || request.colocate, "colocate",
            "node {} shares host {} with another", request.nodes[i].id, books.id(hosts[i]));
    use_host(request.nodes[i], hosts[i], books, usage);
  }
  const double weight = books.substrate().rules().bandwidth_weight;
  for (std::size_t i = 0; i < request.links.size(); ++i) {
    const VirtualLink& link = request.links[i];
    const std::string& from = request.nodes[link.source].id;
    const std::string& to = request.nodes[link.target].id;
    const auto arcs = books.walk(placement.paths[i], hosts[link.source], hosts[link.target]);
    require(arcs.size() <= link.max_hops, "max_hops", "link {}-{} takes {} hops; its limit is {}",
            from, to, arcs.size(), link.max_hops);
    const double delay = books.total(arcs, &SubstrateLink::delay);
    require(at_most(delay, link.max_delay), "max_delay",
            "link {}-{} takes {:g} ms; its limit is {:g}", from, to, delay, link.max_delay);
    for (const ArcId arc : arcs) {
      usage.loads[books.link_pool(arc)] += link.bandwidth;
      if (books.substrate().duplex())
        usage.loads[books.link_pool(reverse_of(arc))] += link.bandwidth;
      usage.cost += weight * link.bandwidth;
    }
    usage.revenue += weight * link.bandwidth;
  }
  return usage;
}

}  // namespace vnekit::detail::verifier
