#include <algorithm>
#include <set>

#include "vnekit/verify/books.hpp"

namespace vnekit::detail::verifier {
namespace {

using RouterPair = std::pair<NodeId, NodeId>;

/// The paths of a design as arcs, with its structure checked.
struct Wiring {
  std::vector<std::vector<ArcId>> up;
  std::vector<std::vector<ArcId>> down;
  std::map<RouterPair, std::vector<ArcId>> links;
  std::map<RouterPair, double> factors;
  double delay_of_all_links = 0;
};

Wiring wiring_of(const OverlayRequest& request, const OverlayPlacement& design,
                 const Books& books) {
  const Substrate& substrate = books.substrate();
  Wiring wiring;
  std::set<NodeId> routers;
  for (std::size_t site = 0; site < request.sites.size(); ++site) {
    const SiteAccess& access = design.access[site];
    wiring.up.push_back(books.walk(access.up, request.sites[site].at, access.router));
    wiring.down.push_back(books.walk(access.down, access.router, request.sites[site].at));
    routers.insert(access.router);
  }
  for (const OverlayLink& link : design.links) {
    const RouterPair ends(link.source, link.target);
    const auto arcs = books.walk(link.path, link.source, link.target);
    require(link.source != link.target && wiring.links.emplace(ends, arcs).second, "virtual_link",
            "the link from {} to {} is repeated or a loop", books.id(link.source),
            books.id(link.target));
    const auto factor = substrate.logical_link_factor(link.source, link.target);
    require(factor.has_value(), "logical_links", "{} and {} may not be linked",
            books.id(link.source), books.id(link.target));
    wiring.factors[ends] = factor.value_or(1);
    wiring.delay_of_all_links += books.total(arcs, &SubstrateLink::delay);
    routers.insert({link.source, link.target});
  }
  require(routers.size() <= request.router_limit(), "max_routers",
          "it uses {} routers; its limit is {}", routers.size(), request.router_limit());
  const ResourceId throughput = substrate.find_resource("throughput");
  for (const NodeId router : routers) {
    require(throughput != kNone && substrate.nodes()[router].capacity[throughput] > 0,
            "router_host", "{} has no throughput", books.id(router));
  }
  return wiring;
}

double step_cost(const std::vector<TariffClass>& classes, double load) {
  if (load == 0) return 0;
  const auto step = std::find_if(classes.begin(), classes.end(), [&](const TariffClass& covering) {
    return load <= covering.limit * (1 + 1e-9);
  });
  require(step != classes.end(), "tariff", "a load of {:g} is above the last class", load);
  return step->cost;
}

}  // namespace

Usage usage_of(const OverlayRequest& request, const OverlayPlacement& placement,
               const Books& books) {
  require(placement.access.size() == request.sites.size(), "shape",
          "one access per site is needed");
  require(placement.routes.size() == request.demands.size(), "shape",
          "one route per demand is needed");
  const Substrate& substrate = books.substrate();
  const Wiring wiring = wiring_of(request, placement, books);
  const ResourceId throughput = substrate.find_resource("throughput");
  const bool printed = substrate.rules().overlay_delay == OverlayDelay::kPrinted;
  Usage usage;
  std::map<RouterPair, double> carried;
  std::map<NodeId, double> transit;
  std::vector<double> sent(request.sites.size(), 0);

  for (std::size_t i = 0; i < request.demands.size(); ++i) {
    const Demand& demand = request.demands[i];
    const auto& route = placement.routes[i];
    const std::string& from = request.sites[demand.source].id;
    const std::string& to = request.sites[demand.target].id;
    require(!route.empty() && route.front() == placement.access[demand.source].router &&
                route.back() == placement.access[demand.target].router &&
                std::set(route.begin(), route.end()).size() == route.size(),
            "route", "{} to {} does not join their access routers without repeats", from, to);
    std::vector<ArcId> arcs;
    for (const auto& [path, router] : {std::pair(&wiring.up[demand.source], route.front()),
                                       std::pair(&wiring.down[demand.target], route.back())}) {
      arcs.insert(arcs.end(), path->begin(), path->end());
      if (!path->empty()) usage.loads[books.node_pool(router, throughput)] += demand.rate;
    }
    usage.cost += demand.rate * books.total(arcs, &SubstrateLink::price);
    const double access_delay = books.total(arcs, &SubstrateLink::delay);
    for (std::size_t hop = 1; hop < route.size(); ++hop) {
      const auto link = wiring.links.find({route[hop - 1], route[hop]});
      require(link != wiring.links.end(), "route", "{} to {} uses an undeclared link", from, to);
      arcs.insert(arcs.end(), link->second.begin(), link->second.end());
      carried[link->first] += demand.rate;
      for (const NodeId router : {route[hop - 1], route[hop]}) {
        transit[router] += demand.rate;
        usage.loads[books.node_pool(router, throughput)] += demand.rate;
      }
    }
    for (const ArcId arc : arcs) usage.loads[books.link_pool(arc)] += demand.rate;
    double delay = printed ? access_delay + wiring.delay_of_all_links
                           : books.total(arcs, &SubstrateLink::delay);
    for (const NodeId router : route) {
      if (!printed || route.size() > 1) delay += substrate.nodes()[router].router_delay;
    }
    require(at_most(delay, demand.max_delay), "max_delay",
            "{} to {} takes {:g} ms; its limit is {:g}", from, to, delay, demand.max_delay);
    sent[demand.source] += demand.rate;
    usage.revenue += demand.rate;
  }

  const Tariff& tariff = substrate.rules().tariff.value();
  for (const auto& [router, load] : transit) {
    usage.cost += substrate.nodes()[router].transit_factor * step_cost(tariff.transit, load);
  }
  for (const auto& [ends, load] : carried) {
    usage.cost += wiring.factors.at(ends) * step_cost(tariff.link, load);
  }
  for (std::size_t site = 0; site < sent.size(); ++site) {
    usage.cost += access_factor(request.sites[site], placement.access[site].router, substrate) *
                  step_cost(tariff.access, sent[site]);
  }
  return usage;
}

}  // namespace vnekit::detail::verifier
