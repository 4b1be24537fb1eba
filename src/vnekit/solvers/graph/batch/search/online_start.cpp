#include "vnekit/solvers/graph/batch/search/online_start.hpp"

#include <algorithm>
#include <string>

namespace vnekit::detail::batch {
namespace {

void record(const Problem& problem, int request, const GraphPlacement& placement, Layout& layout) {
  const Member& member = problem.members[request];
  std::copy(placement.hosts.begin(), placement.hosts.end(),
            layout.hosts.begin() + member.first_function);
  int wire = member.first_wire;
  for (const Path& path : placement.paths) {
    std::vector<ArcId>& route = layout.routes[wire++];
    for (std::size_t hop = 1; hop < path.size(); ++hop) {
      route.push_back(problem.substrate.graph().arc(path[hop - 1], path[hop]));
    }
  }
}

Layout in_turn(const Problem& problem, const std::vector<int>& order, int effort,
               const Deadline& deadline) {
  // By then the substrate is full, and refusals are the slowest answers.
  constexpr int kMostRefusalsInARow = 50;
  // A beam search has no time limit, and the later search makes better use of more work.
  constexpr int kMostEffort = 16;
  const auto solver = make_solver(
      problem.ledger.substrate_ptr(),
      {.solver = "auto", .params = {{"effort", std::to_string(std::min(effort, kMostEffort))}}});
  Ledger ledger = problem.ledger;
  Layout layout = problem.empty_layout();
  int refusals = 0;
  for (const int request : order) {
    if (refusals++ == kMostRefusalsInARow || deadline.passed()) break;
    // Without its times, which a plan ignores.
    const Request timeless{problem.batch[request]->id, problem.batch[request]->body};
    const Proposal proposal = solver->place(timeless, ledger);
    const auto* placement = std::get_if<Placement>(&proposal);
    if (!placement || !std::holds_alternative<Receipt>(ledger.commit(timeless, *placement)))
      continue;
    record(problem, request, std::get<GraphPlacement>(*placement), layout);
    refusals = 0;
  }
  return layout;
}

}  // namespace

bool is_better(const Problem& problem, const Layout& first, const Layout& second) {
  return std::pair(-problem.placed_count(first), problem.cost(first)) <
         std::pair(-problem.placed_count(second), problem.cost(second));
}

Layout online_start(const Problem& problem, const std::vector<int>& smallest_first, int effort,
                    const Deadline& deadline) {
  Layout best = in_turn(problem, smallest_first, effort, deadline);
  const std::size_t offered = smallest_first.size();
  const std::size_t fitted = problem.placed_count(best);
  if (fitted == offered || offered == 1) return best;
  const auto try_order = [&](const std::vector<int>& order) {
    Layout layout = in_turn(problem, order, effort, deadline);
    if (is_better(problem, layout, best)) best = std::move(layout);
  };
  // Of those that can hope for a place, the large ones need the room most.
  std::vector<int> order = smallest_first;
  std::reverse(order.begin(), order.begin() + std::min(offered, fitted + fitted / 16 + 1));
  try_order(order);
  if (2 * fitted > offered) {
    std::sort(order.begin(), order.end());
    try_order(order);
  }
  return best;
}

}  // namespace vnekit::detail::batch
