#include "vnekit/solvers/graph/batch/search/packing.hpp"

#include <algorithm>

namespace vnekit::detail::batch {
namespace {

/// Adding and taking away leaves rounding behind. This much headroom keeps an exact fit fitting;
/// an empty host or link is reset, so that the rounding cannot build up.
constexpr double kHeadroom = 1 + 1e-12;

}  // namespace

Packing::Packing(const Problem& problem)
    : problem_(problem),
      hosts_(problem.substrate.node_count()),
      resources_(problem.substrate.resource_count()),
      layout_(problem.empty_layout()),
      free_around_(hosts_),
      functions_on_(hosts_),
      wires_on_(problem.substrate.link_count()) {
  for (NodeId host = 0; host < hosts_; ++host) {
    for (ResourceId r = 0; r < resources_; ++r) {
      start_free_.push_back(problem.ledger.free(host, r) * kHeadroom);
    }
  }
  for (int type = 0; type < problem.type_count(); ++type) {
    for (NodeId host = 0; host < hosts_; ++host) {
      users_.push_back(problem.ledger.instance_users(host, type));
    }
  }
  for (const Function& function : problem.functions) {
    function_cost_.push_back(problem.substrate.worth(function.need));
  }
  // No link is ever asked for more than all wires together, which makes unlimited ones finite.
  double all_wires = 0;
  for (const Wire& wire : problem.wires) all_wires += wire.limits.bandwidth;
  for (LinkId link = 0; link < problem.substrate.link_count(); ++link) {
    const double free = std::min(problem.ledger.free_bandwidth()[link], 2 * all_wires) * kHeadroom;
    start_bandwidth_.push_back(free);
    free_around_[problem.substrate.links()[link].source] += free;
    free_around_[problem.substrate.links()[link].target] += free;
  }
  free_ = start_free_;
  free_bandwidth_ = start_bandwidth_;
  for (Journal& journal : journals_) {
    journal.before = layout_;
    journal.has_function.resize(problem.functions.size());
    journal.has_wire.resize(problem.wires.size());
  }
}

void Packing::load_host(int function, NodeId host, int sign) {
  const Function& it = problem_.functions[function];
  double* free = free_.data() + host * resources_;
  for (ResourceId r = 0; r < resources_; ++r) free[r] -= sign * it.need[r];
  cost_ += sign * function_cost_[function];
  if (it.shared_type != kNone) {
    int& users = users_[it.shared_type * hosts_ + host];
    users += sign;
    if (users == (sign > 0 ? 1 : 0)) {
      const Amounts& base = problem_.base(it.shared_type);
      for (ResourceId r = 0; r < resources_; ++r) free[r] -= sign * base[r];
      cost_ += sign * problem_.substrate.worth(base);
    }
  }
  if (sign > 0) return functions_on_[host].push_back(function);
  remove_unordered(functions_on_[host], function);
  if (functions_on_[host].empty()) {
    std::copy_n(start_free_.begin() + host * resources_, resources_, free);
  }
}

void Packing::load_links(int wire, int sign) {
  const Graph& graph = problem_.substrate.graph();
  const double bandwidth = sign * problem_.wires[wire].limits.bandwidth;
  for (const ArcId arc : layout_.routes[wire]) {
    const LinkId link = link_of(arc);
    free_bandwidth_[link] -= bandwidth;
    free_around_[graph.tail(arc)] -= bandwidth;
    free_around_[graph.head(arc)] -= bandwidth;
    if (sign > 0) {
      wires_on_[link].push_back(wire);
    } else {
      remove_unordered(wires_on_[link], wire);
      if (wires_on_[link].empty()) free_bandwidth_[link] = start_bandwidth_[link];
    }
  }
  cost_ += sign * problem_.hop_cost(wire) * layout_.routes[wire].size();
}

void Packing::set_host(int function, NodeId host) {
  NodeId& current = layout_.hosts[function];
  if (current == host) return;
  for (Journal& journal : journals_) {
    if (journal.has_function[function]) continue;
    journal.has_function[function] = 1;
    journal.functions.push_back(function);
    journal.before.hosts[function] = current;
  }
  if (current != kNone) load_host(function, current, -1);
  current = host;
  if (current != kNone) load_host(function, current, +1);
}

void Packing::set_route(int wire, std::span<const ArcId> arcs) {
  std::vector<ArcId>& current = layout_.routes[wire];
  if (std::equal(current.begin(), current.end(), arcs.begin(), arcs.end())) return;
  for (Journal& journal : journals_) {
    if (journal.has_wire[wire]) continue;
    journal.has_wire[wire] = 1;
    journal.wires.push_back(wire);
    journal.before.routes[wire] = current;
  }
  load_links(wire, -1);
  current.assign(arcs.begin(), arcs.end());
  load_links(wire, +1);
}

void Packing::lift(int function) {
  for (const int wire : problem_.functions[function].wires) set_route(wire, {});
  set_host(function, kNone);
}

void Packing::save(Checkpoint checkpoint) {
  Journal& journal = journals_[checkpoint];
  for (const int function : journal.functions) journal.has_function[function] = 0;
  for (const int wire : journal.wires) journal.has_wire[wire] = 0;
  journal.functions.clear();
  journal.wires.clear();
}

void Packing::restore(Checkpoint checkpoint) {
  const Journal& journal = journals_[checkpoint];
  for (const int function : journal.functions) set_host(function, journal.before.hosts[function]);
  for (const int wire : journal.wires) set_route(wire, journal.before.routes[wire]);
  save(checkpoint);
}

}  // namespace vnekit::detail::batch
