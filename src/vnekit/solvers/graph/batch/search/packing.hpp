#pragma once

#include <array>
#include <span>
#include <vector>

#include "vnekit/solvers/graph/batch/problem.hpp"

namespace vnekit::detail::batch {

/// The search's working state: a layout, what it leaves free and what it costs. Single functions
/// come and go, and a wire has a route exactly while both its ends are placed. It checks no limit.
class Packing {
 public:
  /// Two points to come back to: the start of a step, and the best state so far.
  enum Checkpoint { kStep, kBest };

  explicit Packing(const Problem& problem);

  const Layout& layout() const { return layout_; }
  NodeId host_of(int function) const { return layout_.hosts[function]; }
  bool is_placed(int function) const { return host_of(function) != kNone; }
  double cost() const { return cost_; }

  /// By resource.
  const double* free(NodeId host) const { return free_.data() + host * resources_; }
  std::span<const double> free_bandwidth() const { return free_bandwidth_; }
  /// On all of the host's links.
  double free_around(NodeId host) const { return free_around_[host]; }
  bool runs(NodeId host, int type) const { return users_[type * hosts_ + host] > 0; }
  const std::vector<int>& functions_on(NodeId host) const { return functions_on_[host]; }
  const std::vector<int>& wires_on(LinkId link) const { return wires_on_[link]; }

  /// The caller then routes its wires to placed functions, or lifts it again.
  void put(int function, NodeId host) { set_host(function, host); }
  void set_route(int wire, std::span<const ArcId> arcs);
  /// Takes a function away, with the routes of its wires.
  void lift(int function);

  void save(Checkpoint checkpoint);
  /// Costs only as much as has changed since the save.
  void restore(Checkpoint checkpoint);

 private:
  /// What each function and wire was at a checkpoint, noted when it first changes.
  struct Journal {
    Layout before;
    std::vector<int> functions;
    std::vector<int> wires;
    std::vector<char> has_function;
    std::vector<char> has_wire;
  };

  void set_host(int function, NodeId host);
  void load_host(int function, NodeId host, int sign);
  void load_links(int wire, int sign);

  const Problem& problem_;
  int hosts_;
  int resources_;
  Layout layout_;
  double cost_ = 0;
  std::vector<double> start_free_;
  std::vector<double> free_;
  std::vector<double> start_bandwidth_;
  std::vector<double> free_bandwidth_;
  std::vector<double> free_around_;
  std::vector<int> users_;
  std::vector<double> function_cost_;
  std::vector<std::vector<int>> functions_on_;
  std::vector<std::vector<int>> wires_on_;
  std::array<Journal, 2> journals_;
};

/// Removes an item from a list whose order does not matter.
inline void remove_unordered(std::vector<int>& items, int item) {
  auto at = items.rbegin();
  while (*at != item) ++at;
  *at = items.back();
  items.pop_back();
}

}  // namespace vnekit::detail::batch
