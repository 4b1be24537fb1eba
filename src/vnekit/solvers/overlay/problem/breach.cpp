#include <map>

#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/overlay/problem/design.hpp"

namespace vnekit::detail::overlay {
namespace {

std::optional<Rejection> structure_breach(const Network& network, const Task& task,
                                          const Skeleton& skeleton) {
  if (const int routers = static_cast<int>(skeleton.routers().size()); routers > task.max_routers) {
    return Rejection{
        Cause::kLocation,
        fmt::format("it would need {} routers, and max_routers is {}", routers, task.max_routers)};
  }
  const Tariff& tariff = network.tariff();
  const std::vector<double> loads = skeleton.link_loads(task);
  std::map<NodeId, double> transit;
  for (int link = 0; link < loads.size(); ++link) {
    const auto [from, to] = skeleton.links[link];
    if (!network.link_factor(from, to)) {
      return Rejection{Cause::kLocation,
                       fmt::format("it would need a virtual link from {} to {}, which is not among "
                                   "the logical_links",
                                   network.node(from).id, network.node(to).id)};
    }
    if (loads[link] > last_limit(tariff.link)) {
      return Rejection{Cause::kTariff,
                       fmt::format("the virtual link from {} to {} would carry {}, and the link "
                                   "tariff ends at {}",
                                   network.node(from).id, network.node(to).id, show(loads[link]),
                                   show(last_limit(tariff.link)))};
    }
    transit[from] += loads[link];
    transit[to] += loads[link];
  }
  for (const auto& [router, load] : transit) {
    if (load <= last_limit(tariff.transit)) continue;
    return Rejection{
        Cause::kTariff,
        fmt::format("the router at {} would carry {}, and the transit tariff ends at {}",
                    network.node(router).id, show(load), show(last_limit(tariff.transit)))};
  }
  return std::nullopt;
}

std::optional<Rejection> delay_breach(const Network& network, const Task& task,
                                      const Design& design) {
  for (int index = 0; index < task.demand_count(); ++index) {
    const Demand& demand = task.demands[index];
    double delay = design.skeleton.router_delay(network, task, index);
    for (const int path : design.skeleton.paths_of(network, task, index)) {
      for (const ArcId arc : design.paths[path]) delay += network.delay(arc);
    }
    if (fits(delay, demand.max_delay)) continue;
    return Rejection{
        Cause::kDelay,
        fmt::format("the demand from {} to {} would take {} ms, and its max_delay is {}",
                    task.site(demand.source).id, task.site(demand.target).id, show(delay),
                    show(demand.max_delay))};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Rejection> first_breach(const Network& network, const Task& task,
                                      const Design& design, const Room& room) {
  if (auto breach = structure_breach(network, task, design.skeleton)) return breach;
  for (const Load& load : design.loads) {
    if (fits(load.amount, room[load.pool])) continue;
    const bool link = load.pool < network.link_pool_count();
    return Rejection{
        link ? Cause::kBandwidth : Cause::kCapacity,
        fmt::format("{} would need {} {}, and has {} free", network.pool_name(load.pool),
                    show(load.amount), link ? "bandwidth" : "throughput", show(room[load.pool]))};
  }
  return delay_breach(network, task, design);
}

}  // namespace vnekit::detail::overlay
