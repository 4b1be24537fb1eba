#pragma once

#include <span>
#include <vector>

#include "vnekit/solvers/planner.hpp"

namespace vnekit::detail::batch {

/// A virtual node of any request in the batch.
struct Function {
  int request;
  Amounts need;            ///< Wherever it stands: its demand, and its base unless that is shared.
  int shared_type;         ///< kNone unless its type is shareable.
  int zone;                ///< A position in Problem::zones.
  std::vector<int> wires;  ///< Largest first.
  double bandwidth = 0;    ///< Of all its wires.
};

/// A virtual link of any request in the batch.
struct Wire {
  int source;
  int target;
  PathLimits limits;

  int other_end(int function) const { return function == source ? target : source; }
};

/// Where a request's functions and wires are in the problem's lists.
struct Member {
  int first_function;
  int end_function;
  int first_wire;
  int end_wire;
  bool colocate;

  int size() const { return end_function - first_function; }
};

/// Hosts and routes for some of the batch. A request counts as placed if all its functions are.
struct Layout {
  std::vector<NodeId> hosts;               ///< By function; kNone if it is not placed.
  std::vector<std::vector<ArcId>> routes;  ///< By wire, from its source's host.
};

/// A batch of graph requests as one list of functions and one of wires, since a plan moves them
/// without regard to whose they are.
struct Problem {
  Problem(Batch requests, const Ledger& start);

  int request_count() const { return static_cast<int>(members.size()); }
  int function_count() const { return static_cast<int>(functions.size()); }
  int wire_count() const { return static_cast<int>(wires.size()); }
  const Amounts& base(int type) const { return substrate.rules().vnf_types[type].base; }
  int type_count() const { return static_cast<int>(substrate.rules().vnf_types.size()); }
  double hop_cost(int wire) const {
    return wires[wire].limits.bandwidth * substrate.rules().bandwidth_weight;
  }
  /// Whether the function would have to start an instance there, were it alone.
  bool starts_instance(int function, NodeId host) const;
  /// The hosts of its zone that have room for the function alone, in rising order.
  std::vector<NodeId> candidates(int function) const;
  /// Whether the host has room for these functions, were they alone.
  bool fit_together(std::span<const int> guests, NodeId host) const;
  /// Whether the wire's two functions, were they alone, could both stand on the host.
  bool ends_fit_together(int wire, NodeId host) const;

  Layout empty_layout() const;
  bool is_placed(int request, const Layout& layout) const;
  int placed_count(const Layout& layout) const;
  /// Of a layout that places each request whole or not at all.
  double cost(const Layout& layout) const;

  Batch batch;
  const Ledger& ledger;
  const Substrate& substrate;
  std::vector<Member> members;  ///< By request.
  std::vector<Function> functions;
  std::vector<Wire> wires;
  /// The distinct sets of hosts that radii and allow-lists leave, each in rising order.
  std::vector<std::vector<NodeId>> zones;
};

}  // namespace vnekit::detail::batch
