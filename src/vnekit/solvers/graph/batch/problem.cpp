#include "vnekit/solvers/graph/batch/problem.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace vnekit::detail::batch {
namespace {

class ZoneFinder {
 public:
  ZoneFinder(const Substrate& substrate, std::vector<std::vector<NodeId>>& zones)
      : substrate_(substrate), zones_(zones) {}

  int zone_of(const VirtualNode& node) {
    const bool anywhere = may_stand_anywhere(node);
    if (anywhere && everywhere_ != kNone) return everywhere_;
    std::vector<NodeId> hosts;
    for (NodeId host = 0; host < substrate_.node_count(); ++host) {
      if (may_host(node, host, substrate_)) hosts.push_back(host);
    }
    const auto [known, is_new] = known_.try_emplace(hosts, static_cast<int>(zones_.size()));
    if (is_new) zones_.push_back(std::move(hosts));
    if (anywhere) everywhere_ = known->second;
    return known->second;
  }

 private:
  const Substrate& substrate_;
  std::vector<std::vector<NodeId>>& zones_;
  std::map<std::vector<NodeId>, int> known_;
  int everywhere_ = kNone;
};

Function function_of(const VirtualNode& node, int request, int zone, const Rules& rules) {
  Function function{request, node.demand, kNone, zone};
  if (node.vnf == kNone) return function;
  const VnfType& type = rules.vnf_types[node.vnf];
  if (type.shareable) {
    function.shared_type = node.vnf;
  } else {
    for (std::size_t r = 0; r < function.need.size(); ++r) function.need[r] += type.base[r];
  }
  return function;
}

}  // namespace

Problem::Problem(Batch requests, const Ledger& start)
    : batch(requests), ledger(start), substrate(start.substrate()) {
  ZoneFinder finder(substrate, zones);
  for (const Request* request : batch) {
    const GraphRequest& graph = request->graph();
    const int first = function_count();
    const int first_wire = wire_count();
    for (const VirtualNode& node : graph.nodes) {
      functions.push_back(
          function_of(node, request_count(), finder.zone_of(node), substrate.rules()));
    }
    for (const VirtualLink& link : graph.links) {
      for (const int end : {first + link.source, first + link.target}) {
        functions[end].wires.push_back(wire_count());
        functions[end].bandwidth += link.bandwidth;
      }
      wires.push_back({first + link.source, first + link.target, link.limits()});
    }
    members.push_back({first, function_count(), first_wire, wire_count(), graph.colocate});
  }
  for (Function& function : functions) {
    std::stable_sort(function.wires.begin(), function.wires.end(), [&](int a, int b) {
      return wires[a].limits.bandwidth > wires[b].limits.bandwidth;
    });
  }
}

bool Problem::starts_instance(int function, NodeId host) const {
  const int type = functions[function].shared_type;
  return type != kNone && ledger.instance_users(host, type) == 0;
}

bool Problem::fit_together(std::span<const int> guests, NodeId host) const {
  for (ResourceId r = 0; r < substrate.resource_count(); ++r) {
    double load = 0;
    for (auto guest = guests.begin(); guest != guests.end(); ++guest) {
      const int type = functions[*guest].shared_type;
      const auto same_type = [&](int other) { return functions[other].shared_type == type; };
      load += functions[*guest].need[r];
      if (starts_instance(*guest, host) && std::none_of(guests.begin(), guest, same_type)) {
        load += base(type)[r];
      }
    }
    if (!fits(load, ledger.free(host, r))) return false;
  }
  return true;
}

std::vector<NodeId> Problem::candidates(int function) const {
  std::vector<NodeId> hosts;
  for (const NodeId host : zones[functions[function].zone]) {
    if (fit_together({&function, 1}, host)) hosts.push_back(host);
  }
  return hosts;
}

bool Problem::ends_fit_together(int wire, NodeId host) const {
  const std::array ends{wires[wire].source, wires[wire].target};
  return members[functions[ends[0]].request].colocate && fit_together(ends, host);
}

Layout Problem::empty_layout() const {
  return {std::vector(functions.size(), kNone), std::vector<std::vector<ArcId>>(wires.size())};
}

bool Problem::is_placed(int request, const Layout& layout) const {
  const auto first = layout.hosts.begin() + members[request].first_function;
  return std::count(first, first + members[request].size(), kNone) == 0;
}

int Problem::placed_count(const Layout& layout) const {
  int count = 0;
  for (int request = 0; request < request_count(); ++request) count += is_placed(request, layout);
  return count;
}

double Problem::cost(const Layout& layout) const {
  double total = 0;
  std::set<std::pair<NodeId, int>> started;
  for (int function = 0; function < function_count(); ++function) {
    const NodeId host = layout.hosts[function];
    if (host == kNone) continue;
    total += substrate.worth(functions[function].need);
    const int type = functions[function].shared_type;
    if (starts_instance(function, host) && started.emplace(host, type).second) {
      total += substrate.worth(base(type));
    }
  }
  for (int wire = 0; wire < wire_count(); ++wire) {
    total += hop_cost(wire) * layout.routes[wire].size();
  }
  return total;
}

}  // namespace vnekit::detail::batch
