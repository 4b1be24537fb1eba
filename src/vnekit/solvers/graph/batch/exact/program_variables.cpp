// What the variables of a Program stand for: their numbers and names, and layouts as their values.

#include <algorithm>
#include <stdexcept>

#include <fmt/core.h>

#include "vnekit/solvers/graph/batch/exact/program.hpp"

namespace vnekit::detail::batch {
namespace {

milp::Variable variable_of(const std::vector<int>& domain, milp::Variable first, int item) {
  const auto found = std::lower_bound(domain.begin(), domain.end(), item);
  return found == domain.end() || *found != item ? kNone
                                                 : first + static_cast<int>(found - domain.begin());
}

}  // namespace

milp::Variable Program::host_variable(int function, NodeId host) const {
  return variable_of(domains_.hosts[function], first_host_[function], host);
}

milp::Variable Program::arc_variable(int wire, ArcId arc) const {
  return variable_of(domains_.arcs[wire], first_arc_[wire], arc);
}

std::string Program::label_of_function(int function) const {
  if (!goal_.named) return {};
  const int request = problem_.functions[function].request;
  return fmt::format("{}_{}", request, function - problem_.members[request].first_function);
}

std::string Program::label_of_wire(int wire) const {
  if (!goal_.named) return {};
  const int request = problem_.functions[problem_.wires[wire].source].request;
  return fmt::format("{}_{}", request, wire - problem_.members[request].first_wire);
}

void Program::add_legend() {
  model_.add_comment("Places every request at the least cost. Numbers in names are positions in");
  model_.add_comment("the scenario's lists, counted from 0.");
  model_.add_comment("  host_R_V_N    virtual node V of request R stands on node N");
  model_.add_comment("  arc_R_L_N_M   virtual link L of request R goes from node N to node M");
  model_.add_comment("  instance_T_N  node N starts an instance of type T");
  for (int type = 0; type < problem_.type_count(); ++type) {
    model_.add_comment(
        fmt::format("Type {} is {}.", type, problem_.substrate.rules().vnf_types[type].name));
  }
}

std::vector<double> Program::values_of(const Layout& layout) const {
  std::vector<double> values(model_.variable_count());
  for (std::size_t request = 0; request < placed_.size(); ++request) {
    values[placed_[request]] = problem_.is_placed(static_cast<int>(request), layout);
  }
  for (int function = 0; function < problem_.function_count(); ++function) {
    const NodeId host = layout.hosts[function];
    if (host == kNone) continue;
    values.at(host_variable(function, host)) = 1;
    if (problem_.starts_instance(function, host)) {
      values[instances_.at({host, problem_.functions[function].shared_type})] = 1;
    }
  }
  for (int wire = 0; wire < problem_.wire_count(); ++wire) {
    for (const ArcId arc : layout.routes[wire]) values.at(arc_variable(wire, arc)) = 1;
  }
  return values;
}

Layout Program::layout_of(const milp::Solution& solution) const {
  Layout layout = problem_.empty_layout();
  for (int function = 0; function < problem_.function_count(); ++function) {
    for (const NodeId host : domains_.hosts[function]) {
      if (solution.chosen(host_variable(function, host))) layout.hosts[function] = host;
    }
  }
  Router router(problem_.substrate.graph(), problem_.substrate.delays());
  std::vector<double> open(problem_.substrate.link_count());
  for (int wire = 0; wire < problem_.wire_count(); ++wire) {
    const NodeId from = layout.hosts[problem_.wires[wire].source];
    if (from == kNone) continue;
    std::fill(open.begin(), open.end(), 0);
    for (const ArcId arc : domains_.arcs[wire]) {
      if (solution.chosen(arc_variable(wire, arc))) open[link_of(arc)] = 1;
    }
    // Any path over the chosen links keeps the limits that they keep together.
    if (!router.find_shortest(from, layout.hosts[problem_.wires[wire].target], open, {1})) {
      throw std::logic_error("the integer program's arcs make no path");
    }
    layout.routes[wire].assign(router.arcs().begin(), router.arcs().end());
  }
  return layout;
}

}  // namespace vnekit::detail::batch
