#include "vnekit/solvers/graph/batch/search/sizes.hpp"

#include <algorithm>
#include <numeric>

namespace vnekit::detail::batch {
namespace {

/// The part of a shared base that one user is charged.
constexpr double kBaseShare = 0.15;
/// Routes take several links, and links fill up less evenly than hosts.
constexpr double kLinksPerWire = 3;

double taken_by(const Problem& problem, const Function& function, ResourceId resource) {
  const int type = function.shared_type;
  return function.need[resource] + (type == kNone ? 0 : kBaseShare * problem.base(type)[resource]);
}

/// By zone: the load of its hosts if every function spread over its own zone, per unit of room.
std::vector<double> zone_prices(const Problem& problem, ResourceId resource) {
  const std::span<const double> free = problem.ledger.free_capacity(resource);
  const double all_room = std::accumulate(free.begin(), free.end(), 0.0);
  std::vector<double> asked(problem.zones.size());
  std::vector<double> room(problem.zones.size());
  std::vector<double> load(free.size());
  for (const Function& function : problem.functions) {
    asked[function.zone] += taken_by(problem, function, resource);
  }
  for (std::size_t zone = 0; zone < room.size(); ++zone) {
    for (const NodeId host : problem.zones[zone]) room[zone] += free[host];
    if (room[zone] == 0) continue;
    for (const NodeId host : problem.zones[zone]) load[host] += asked[zone] / room[zone];
  }
  std::vector<double> prices(problem.zones.size());
  for (std::size_t zone = 0; zone < room.size(); ++zone) {
    if (room[zone] == 0) continue;
    for (const NodeId host : problem.zones[zone]) {
      prices[zone] += load[host] * (free[host] / room[zone]) / all_room;
    }
  }
  return prices;
}

double bandwidth_price(const Problem& problem) {
  double asked = 0;
  for (const Wire& wire : problem.wires) asked += kLinksPerWire * wire.limits.bandwidth;
  double room = 0;
  for (const double free : problem.ledger.free_bandwidth()) room += free < kUnlimited ? free : 0;
  return room == 0 ? 0 : kLinksPerWire * (asked / room) / room;
}

}  // namespace

Sizes::Sizes(const Problem& problem) : of_request(problem.members.size()) {
  const double per_bandwidth = bandwidth_price(problem);
  for (const Function& function : problem.functions) {
    of_function.push_back(per_bandwidth * function.bandwidth / 2);
  }
  for (ResourceId resource = 0; resource < problem.substrate.resource_count(); ++resource) {
    const std::vector<double> prices = zone_prices(problem, resource);
    for (int index = 0; index < problem.function_count(); ++index) {
      const Function& function = problem.functions[index];
      of_function[index] += prices[function.zone] * taken_by(problem, function, resource);
    }
  }
  const double total = std::accumulate(of_function.begin(), of_function.end(), 0.0);
  constexpr double kLeast = 0.02;
  for (int index = 0; index < problem.function_count(); ++index) {
    double& size = of_function[index];
    size = total == 0 ? 1 : kLeast + (1 - kLeast) * size / total * problem.function_count();
    of_request[problem.functions[index].request] += size;
  }
}

}  // namespace vnekit::detail::batch
