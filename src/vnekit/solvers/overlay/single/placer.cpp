#include "vnekit/solvers/overlay/single/placer.hpp"

#include <algorithm>

#include "vnekit/solvers/overlay/single/embedder.hpp"

namespace vnekit::detail::overlay {
namespace {

template <class Options>
void sort_by_cost(Options& options) {
  std::stable_sort(options.begin(), options.end(),
                   [](const auto& a, const auto& b) { return a.cost < b.cost; });
}

}  // namespace

Placer::Placer(Search& search, Grouping& grouping, Budget& budget)
    : search_(search),
      grouping_(grouping),
      budget_(budget),
      traffic_(search, grouping),
      printed_delay_(search, grouping, traffic_),
      rest_(grouping.groups + 1, 0) {
  for (int group = 0; group < grouping.groups; ++group) options_.push_back(options_for(group));
  for (int group = grouping.groups - 1; group >= 0; --group) {
    rest_[group] =
        options_[group].empty() ? kUnlimited : rest_[group + 1] + options_[group][0].cost;
  }
}

double Placer::surcharge(NodeId host, double transit) const {
  const Network& network = search_.network();
  return charge(network.node(host).transit_factor - network.least_transit_factor(),
                network.tariff().transit, transit);
}

std::vector<Placer::Option> Placer::options_for(int group) const {
  const Network& network = search_.network();
  const AccessTable& table = search_.table;
  std::vector<const Demand*> inner;
  for (const Demand& demand : search_.task.demands) {
    if (grouping_.group_of[demand.source] == group && grouping_.group_of[demand.target] == group) {
      inner.push_back(&demand);
    }
  }
  const double sent = traffic_.sent[group];
  const double received = traffic_.received[group];
  std::vector<Option> options;
  for (const NodeId host : table.hosts()) {
    double cost = surcharge(host, sent + received);
    for (const int site : traffic_.members[group]) cost += table(site, host).cost;
    if (!search_.bounds.worth(cost + grouping_.core_floor)) continue;
    const Core::Router router = table.router_at(host, traffic_.members[group]);
    const auto in_time = [&](const Demand* demand) {
      return fits(table(demand->source, host).up_delay + table(demand->target, host).down_delay +
                      (network.printed_delay() ? 0 : router.delay),
                  demand->max_delay);
    };
    if (fits(sent + received, router.room) && fits(sent, router.out_room) &&
        fits(received, router.in_room) && std::all_of(inner.begin(), inner.end(), in_time)) {
      options.push_back({host, cost});
    }
  }
  sort_by_cost(options);
  budget_.spend(1 + 0.03 * table.hosts().size() + (0.05 + 0.004 * inner.size()) * options.size());
  return options;
}

void Placer::refine() {
  if (search_.bounds.worth(rest_[0] + grouping_.core_floor) && !traffic_.flows.empty() &&
      !search_.network().counts_volume()) {
    // Relays that might carry nothing leave the cost of a core with fewer of them.
    double floor = kUnlimited;
    for (int relays = traffic_.least_relayed > 0 ? grouping_.relays : 0; relays <= grouping_.relays;
         ++relays) {
      floor = std::min(
          floor, search_.floors.least_cost(traffic_.flows, grouping_.groups, relays, search_.cover,
                                           search_.bounds.cutoff - rest_[0], budget_));
    }
    grouping_.core_floor = std::max(grouping_.core_floor, floor);
  }
  grouping_.bound = std::max(grouping_.bound, rest_[0] + grouping_.core_floor);
}

void Placer::search() { place(0, 0); }

/// What the flows to and from the groups before it add to the bound; kUnlimited if one cannot be
/// carried.
double Placer::cost_with_placed(int group, NodeId host) const {
  const Network& network = search_.network();
  Atlas& atlas = search_.atlas;
  double cost = 0;
  for (const Core::Flow& flow : traffic_.flows) {
    if (std::max(flow.from, flow.to) != group) continue;
    const NodeId other = routers_[std::min(flow.from, flow.to)];
    const int hops = atlas.logical_hops(other, host);
    const double distance = atlas.delay(other, host);
    if (hops >= grouping_.groups + grouping_.relays || distance == kUnlimited) return kUnlimited;
    const Demand& demand = search_.task.demands[flow.demand];
    const double delay = search_.table(demand.source, flow.from == group ? host : other).up_delay +
                         network.node(host).router_delay + distance +
                         network.node(other).router_delay +
                         search_.table(demand.target, flow.to == group ? host : other).down_delay;
    if (!fits(delay, demand.max_delay)) return kUnlimited;
    if (network.counts_volume()) cost += flow.rate * atlas.price(other, host);
  }
  return cost;
}

void Placer::place(int group, double cost) {
  if (group == grouping_.groups) return complete(cost);
  for (const Option& option : options_[group]) {
    const double bound = cost + option.cost + rest_[group + 1] + grouping_.core_floor;
    if (!search_.bounds.worth(bound)) return;
    if (budget_.over()) return search_.bounds.give_up(bound);
    if (std::find(routers_.begin(), routers_.end(), option.host) != routers_.end()) continue;
    const double extra = cost_with_placed(group, option.host);
    budget_.spend(0.05 + 0.008 * traffic_.flows.size() + search_.atlas.take_work());
    if (!search_.bounds.worth(bound + extra)) continue;
    routers_.push_back(option.host);
    if (printed_delay_.allows(routers_, budget_)) place(group + 1, cost + option.cost + extra);
    routers_.pop_back();
  }
}

void Placer::complete(double cost) {
  std::vector<Option> relays = relay_options();
  if (relays.size() < grouping_.relays) return;
  double apart = 0;
  for (int site = 0; site < search_.task.site_count(); ++site) {
    apart += search_.table(site, routers_[grouping_.group_of[site]]).cost;
  }
  const double together = Embedder(search_, grouping_, traffic_, routers_, budget_).access_bound();
  const double bound = cost + grouping_.core_floor + std::max(0.0, together - apart);
  if (search_.bounds.worth(bound)) add_relays(std::move(relays), bound, std::max(apart, together));
}

/// The hosts through which some flow could pass.
std::vector<Placer::Option> Placer::relay_options() const {
  std::vector<Option> options;
  if (grouping_.relays == 0) return options;
  const Network& network = search_.network();
  Atlas& atlas = search_.atlas;
  for (const NodeId host : search_.table.hosts()) {
    const auto may_pass = [&](const Core::Flow& flow) {
      const NodeId from = routers_[flow.from];
      const NodeId to = routers_[flow.to];
      const Demand& demand = search_.task.demands[flow.demand];
      const double delay = search_.table(demand.source, from).up_delay + atlas.delay(from, host) +
                           atlas.delay(to, host) + search_.table(demand.target, to).down_delay +
                           network.node(from).router_delay + network.node(host).router_delay +
                           network.node(to).router_delay;
      return fits(2 * flow.rate, search_.room[network.node_pool(host)]) &&
             fits(delay, demand.max_delay) &&
             atlas.logical_hops(from, host) + atlas.logical_hops(to, host) <
                 grouping_.groups + grouping_.relays;
    };
    if (std::find(routers_.begin(), routers_.end(), host) == routers_.end() &&
        std::any_of(traffic_.flows.begin(), traffic_.flows.end(), may_pass)) {
      options.push_back({host, surcharge(host, 2 * traffic_.least_relayed)});
    }
  }
  sort_by_cost(options);
  budget_.spend(0.1 * search_.table.hosts().size() + atlas.take_work());
  return options;
}

/// Each relay has a link to a router that was placed before it, which reaches every set that works.
void Placer::add_relays(std::vector<Option> options, double bound, double access_bound) {
  if (routers_.size() == grouping_.groups + grouping_.relays) {
    return Embedder(search_, grouping_, traffic_, routers_, budget_).search(access_bound, bound);
  }
  for (auto option = options.begin(); option != options.end();) {
    const Option relay = *option;
    if (!search_.bounds.worth(bound + relay.cost)) return;
    if (budget_.over()) return search_.bounds.give_up(bound + relay.cost);
    budget_.spend(0.1 + 0.002 * options.size());
    const auto linked = [&](NodeId at) { return search_.atlas.logical_hops(at, relay.host) == 1; };
    if (std::none_of(routers_.begin(), routers_.end(), linked)) {
      ++option;
      continue;
    }
    option = options.erase(option);
    routers_.push_back(relay.host);
    if (printed_delay_.allows(routers_, budget_))
      add_relays(options, bound + relay.cost, access_bound);
    routers_.pop_back();
  }
}

}  // namespace vnekit::detail::overlay
