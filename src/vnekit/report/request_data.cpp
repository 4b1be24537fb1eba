#include <map>

#include <nlohmann/json.hpp>

#include "vnekit/base/messages.hpp"
#include "vnekit/report/page_data.hpp"

namespace vnekit::detail {
namespace {

template <class... Items>
PageJson tuple_of(Items&&... items) {
  PageJson list = PageJson::array();
  list.get_ref<PageJson::array_t&>().reserve(sizeof...(items));
  (list.emplace_back(std::forward<Items>(items)), ...);
  // The script reads what is not there as null.
  while (!list.empty() && list.back().is_null()) list.erase(list.size() - 1);
  return list;
}

/// Where a virtual node may stand, in words; null if anywhere.
PageJson restriction_of(const VirtualNode& node, const Substrate& substrate) {
  constexpr std::size_t kMostHostsNamed = 4;
  std::vector<std::string> parts;
  if (node.position && node.radius != kUnlimited) {
    parts.push_back(fmt::format("within {} of ({}, {})", show(node.radius), show(node.position->x),
                                show(node.position->y)));
  }
  if (node.hosts && (node.hosts->empty() || node.hosts->size() > kMostHostsNamed)) {
    parts.push_back(fmt::format("{} listed hosts", node.hosts->size()));
  } else if (node.hosts) {
    std::vector<std::string> names;
    for (const NodeId host : *node.hosts) {
      const SubstrateNode& allowed = substrate.nodes()[host];
      names.push_back(allowed.name.empty() ? allowed.id : allowed.name);
    }
    parts.push_back(join(names, " or "));
  }
  if (node.tiers) parts.push_back("tier " + join(*node.tiers, " or "));
  if (node.domains) parts.push_back("domain " + join(*node.domains, " or "));
  return parts.empty() ? PageJson() : PageJson(join(parts, "; "));
}

PageJson asked(const GraphRequest& request, const Substrate& substrate) {
  PageJson nodes = PageJson::array();
  for (const VirtualNode& node : request.nodes) {
    nodes.push_back(tuple_of(node.id, page_numbers(node.demand), restriction_of(node, substrate),
                             node.vnf == kNone ? PageJson() : PageJson(node.vnf)));
  }
  PageJson links = PageJson::array();
  for (const VirtualLink& link : request.links) {
    links.push_back(tuple_of(link.source, link.target, page_number(link.bandwidth),
                             page_number(link.max_delay),
                             link.max_hops == kAnyHops ? PageJson() : PageJson(link.max_hops)));
  }
  return tuple_of(std::move(nodes), std::move(links));
}

PageJson asked(const FlowRequest& request, const Substrate&) {
  return tuple_of(request.source, request.target, page_number(request.rate),
                  page_number(request.max_delay));
}

PageJson asked(const OverlayRequest& request, const Substrate&) {
  PageJson sites = PageJson::array();
  for (const Site& site : request.sites) sites.push_back(tuple_of(site.id, site.at));
  PageJson demands = PageJson::array();
  for (const Demand& demand : request.demands) {
    demands.push_back(tuple_of(demand.source, demand.target, page_number(demand.rate),
                               page_number(demand.max_delay)));
  }
  return tuple_of(std::move(sites), std::move(demands));
}

/// Each queue's rate and its M/M/1 delay in ms, which the rounded rate could not give.
PageJson queue_data(const std::vector<double>& allocated, double rate) {
  PageJson queues = PageJson::array();
  for (const double amount : allocated) {
    queues.push_back(tuple_of(page_number(amount), page_number(1000 / (amount - rate))));
  }
  return queues;
}

double price_along(const Path& path, const Substrate& substrate) {
  double price = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    price += substrate.links()[link_of(substrate.graph().arc(path[i - 1], path[i]))].price;
  }
  return price;
}

/// The traffic and cost of each router, virtual link and access.
PageJson design_data(const OverlayRequest& request, const OverlayPlacement& design,
                     const Substrate& substrate) {
  std::vector<double> sent(request.sites.size());
  std::vector<double> received(request.sites.size());
  std::map<std::pair<NodeId, NodeId>, double> carried;
  for (std::size_t i = 0; i < request.demands.size(); ++i) {
    const Demand& demand = request.demands[i];
    sent[demand.source] += demand.rate;
    received[demand.target] += demand.rate;
    const std::vector<NodeId>& route = design.routes[i];
    for (std::size_t hop = 1; hop < route.size(); ++hop) {
      carried[{route[hop - 1], route[hop]}] += demand.rate;
    }
  }

  const Tariff& tariff = substrate.rules().tariff.value();
  std::map<NodeId, double> transit;
  PageJson links = PageJson::array();
  for (const OverlayLink& link : design.links) {
    const double traffic = carried[{link.source, link.target}];
    transit[link.source] += traffic;
    transit[link.target] += traffic;
    const double factor = substrate.logical_link_factor(link.source, link.target).value();
    links.push_back(tuple_of(link.path, page_number(traffic),
                             page_number(factor * class_cost(tariff.link, traffic))));
  }
  PageJson accesses = PageJson::array();
  for (std::size_t site = 0; site < request.sites.size(); ++site) {
    const SiteAccess& access = design.access[site];
    transit.try_emplace(access.router, 0);
    const double router_cost = access_factor(request.sites[site], access.router, substrate) *
                               class_cost(tariff.access, sent[site]);
    const double path_cost = sent[site] * price_along(access.up, substrate) +
                             received[site] * price_along(access.down, substrate);
    accesses.push_back(tuple_of(access.up, access.down, page_number(sent[site]),
                                page_number(received[site]), page_number(router_cost),
                                page_number(path_cost)));
  }
  PageJson routers = PageJson::array();
  for (const auto& [router, traffic] : transit) {
    const double cost =
        substrate.nodes()[router].transit_factor * class_cost(tariff.transit, traffic);
    routers.push_back(tuple_of(router, page_number(traffic), page_number(cost)));
  }
  return tuple_of(std::move(routers), std::move(links), std::move(accesses), design.routes);
}

}  // namespace

PageJson request_data(const Request& request, const Substrate& substrate) {
  return std::visit([&](const auto& body) { return asked(body, substrate); }, request.body);
}

PageJson placement_data(const Request& request, const Placement& placement,
                        const Substrate& substrate) {
  if (const auto* graph = std::get_if<GraphPlacement>(&placement)) {
    return tuple_of(graph->hosts, graph->paths);
  }
  if (const auto* flow = std::get_if<FlowPlacement>(&placement)) {
    const double rate = request.flow().rate;
    return tuple_of(flow->path, queue_data(flow->cpu, rate), queue_data(flow->bandwidth, rate));
  }
  return design_data(request.overlay(), std::get<OverlayPlacement>(placement), substrate);
}

}  // namespace vnekit::detail
