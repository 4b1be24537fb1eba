#include "vnekit/solvers/overlay/anneal/moves.hpp"

#include <algorithm>
#include <tuple>

namespace vnekit::detail::overlay {
namespace {

void hand_over_links(NodeId from, NodeId to, Layout& layout) {
  for (auto& [source, target] : layout.links) {
    if (source == from) source = to;
    if (target == from) target = to;
  }
}

void link_both_ways(NodeId one, NodeId other, Layout& layout) {
  layout.links.insert(layout.links.end(), {{one, other}, {other, one}});
}

}  // namespace

Moves::Moves(Search& search, Random& random) : search_(search), random_(random) {
  constexpr std::size_t kHostsKept = 64;
  for (int site = 0; site < search.task.site_count(); ++site) {
    const auto rank = [&](NodeId host) {
      return std::tuple(cost(site, host), search.table(site, host).up_delay,
                        host != search.task.site(site).at, host);
    };
    std::vector<NodeId> hosts = search.table.hosts();
    std::erase_if(hosts, [&](NodeId host) { return cost(site, host) == kUnlimited; });
    const auto kept = hosts.begin() + std::min(hosts.size(), kHostsKept);
    std::partial_sort(hosts.begin(), kept, hosts.end(),
                      [&](NodeId a, NodeId b) { return rank(a) < rank(b); });
    best_hosts_.emplace_back(hosts.begin(), kept);
  }
}

Layout Moves::spread_out(bool mesh) {
  const int sites = search_.task.site_count();
  Layout layout{std::vector(sites, kNone), std::vector<char>(sites, 0)};
  std::vector<NodeId> routers;
  for (const int site : search_.task.busiest_sites()) {
    NodeId router =
        routers.size() < search_.most_routers() ? kNone : cheapest_router(site, layout, kNone);
    if (router == kNone) router = best_hosts_[site].front();
    layout.access[site] = router;
    if (std::find(routers.begin(), routers.end(), router) != routers.end()) continue;
    for (const NodeId other : routers) {
      if (mesh || other == routers.front()) link_both_ways(router, other, layout);
    }
    routers.push_back(router);
  }
  return layout;
}

Layout Moves::gathered() {
  const int sites = search_.task.site_count();
  const auto rank = [&](NodeId host) {
    std::pair<int, double> unserved_and_cost;
    for (int site = 0; site < sites; ++site) {
      if (cost(site, host) == kUnlimited) {
        ++unserved_and_cost.first;
      } else {
        unserved_and_cost.second += cost(site, host);
      }
    }
    return unserved_and_cost;
  };
  const std::vector<NodeId>& hosts = search_.table.hosts();
  const NodeId hub = *std::min_element(hosts.begin(), hosts.end(),
                                       [&](NodeId a, NodeId b) { return rank(a) < rank(b); });
  Layout layout{{}, std::vector<char>(sites, 0)};
  for (int site = 0; site < sites; ++site) {
    layout.access.push_back(cost(site, hub) < kUnlimited ? hub : best_hosts_[site].front());
    link_both_ways(hub, layout.access.back(), layout);
  }
  return layout;
}

NodeId Moves::any_router(const Layout& layout) {
  return layout.links.empty() || random_.chance(0.5) ? any_of(layout.access)
                                                     : any_of(layout.links).first;
}

/// Mostly one of its cheapest.
NodeId Moves::host_for(int site) {
  const double draw = random_.uniform();
  return best_hosts_[site][static_cast<int>(draw * draw * draw * draw * best_hosts_[site].size())];
}

NodeId Moves::host_near(NodeId router) {
  const Network& network = search_.network();
  if (network.graph().degree(router) > 0 && !search_.task.allowed_hosts && random_.chance(0.7)) {
    const NodeId next = any_of(network.graph().neighbours(router)).node;
    if (network.is_host(next)) return next;
  }
  return random_.chance(0.8) ? host_for(any_site()) : any_of(search_.table.hosts());
}

NodeId Moves::cheapest_router(int site, const Layout& layout, NodeId except) const {
  NodeId best = kNone;
  double least = kUnlimited;
  for (const NodeId router : layout.access) {
    if (router == kNone || router == except || cost(site, router) >= least) continue;
    least = cost(site, best = router);
  }
  return best;
}

NodeId Moves::neighbour_of(NodeId router, const Layout& layout) {
  NodeId chosen = kNone;
  int seen = 0;
  for (const auto& [from, to] : layout.links) {
    if ((from == router || to == router) && random_.below(++seen) == 0) chosen = from + to - router;
  }
  return chosen == kNone ? any_router(layout) : chosen;
}

/// As a leaf, or within one of the links.
void Moves::attach(NodeId router, NodeId near, Layout& layout) {
  if (layout.links.empty() || random_.chance(0.6)) {
    const NodeId other = random_.chance(0.3)   ? near
                         : random_.chance(0.5) ? neighbour_of(near, layout)
                                               : any_router(layout);
    return link_both_ways(router, other, layout);
  }
  auto& link = layout.links[random_.below(static_cast<int>(layout.links.size()))];
  const NodeId last = std::exchange(link.second, router);
  layout.links.emplace_back(router, last);
}

void Moves::move_site(Layout& layout) {
  const int site = any_site();
  const NodeId before = layout.access[site];
  if (random_.chance(0.15)) return std::swap(layout.access[site], layout.access[any_site()]);
  const NodeId after =
      random_.chance(0.5) ? cheapest_router(site, layout, before) : any_router(layout);
  if (after != kNone) layout.access[site] = after;
}

void Moves::open_router(Layout& layout) {
  const int site = any_site();
  const NodeId router = host_for(site);
  const NodeId before = std::exchange(layout.access[site], router);
  if (random_.chance(0.6)) {
    for (int other = 0; other < layout.access.size(); ++other) {
      if (cost(other, router) < cost(other, layout.access[other])) layout.access[other] = router;
    }
  }
  attach(router, before, layout);
}

void Moves::close_router(Layout& layout) {
  const NodeId router = any_router(layout);
  for (int site = 0; site < layout.access.size(); ++site) {
    if (layout.access[site] != router) continue;
    const NodeId other = cheapest_router(site, layout, router);
    if (other != kNone) layout.access[site] = other;
  }
  hand_over_links(router, neighbour_of(router, layout), layout);
}

void Moves::move_router(Layout& layout) {
  const int site = any_site();
  const bool for_site = random_.chance(0.3);
  const NodeId before = for_site ? layout.access[site] : any_router(layout);
  const NodeId after = for_site ? host_for(site) : host_near(before);
  std::replace(layout.access.begin(), layout.access.end(), before, after);
  hand_over_links(before, after, layout);
  if (random_.chance(0.6)) return;
  for (int other = 0; other < layout.access.size(); ++other) {
    if (layout.access[other] != after && cost(other, after) >= cost(other, layout.access[other])) {
      continue;
    }
    const NodeId cheapest = cheapest_router(other, layout, kNone);
    if (cheapest != kNone) layout.access[other] = cheapest;
  }
}

void Moves::reattach_router(Layout& layout) {
  const NodeId router = any_of(layout.access);
  const NodeId heir = random_.chance(0.9) ? neighbour_of(router, layout) : host_near(router);
  hand_over_links(router, heir, layout);
  std::erase(layout.links, std::pair(heir, heir));
  attach(router, heir, layout);
}

void Moves::trade_links(Layout& layout) {
  const NodeId one = any_router(layout);
  const NodeId other = any_router(layout);
  hand_over_links(one, kNone, layout);
  hand_over_links(other, one, layout);
  hand_over_links(kNone, other, layout);
}

/// Adds, removes or redirects a link, and often its reverse as well.
void Moves::change_link(Layout& layout) {
  const bool both_ways = random_.chance(0.5);
  const int kind = layout.links.empty() ? 0 : random_.below(3);
  std::pair link{any_router(layout), any_router(layout)};
  if (kind > 0) {
    const auto old = any_of(layout.links);
    std::erase(layout.links, old);
    if (both_ways) std::erase(layout.links, std::pair(old.second, old.first));
    if (kind == 1) return;
    link =
        random_.chance(0.5) ? std::pair(old.first, link.second) : std::pair(link.first, old.second);
  }
  layout.links.push_back(link);
  if (both_ways) layout.links.emplace_back(link.second, link.first);
}

void Moves::change(Layout& layout) {
  if (search_.task.limits_delay && random_.chance(0.04)) {
    layout.hurried[any_site()] ^= 1;
    return;
  }
  const double draw = random_.uniform();
  if (draw < 0.18) return move_site(layout);
  if (draw < 0.32) return open_router(layout);
  if (draw < 0.40) return close_router(layout);
  if (draw < 0.55) return move_router(layout);
  if (draw < 0.72) return reattach_router(layout);
  if (draw < 0.78) return trade_links(layout);
  change_link(layout);
}

}  // namespace vnekit::detail::overlay
