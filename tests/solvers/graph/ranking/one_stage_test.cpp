#include "vnekit/solvers/graph/ranking/one_stage.hpp"

#include <gmock/gmock.h>

#include "support/placing.hpp"

namespace vnekit::detail {
namespace {

TEST(BreadthFirstTurns, GoByLayerAndThenByRank) {
  using Pairs = std::vector<std::pair<int, int>>;
  const Graph graph(6, Pairs{{0, 1}, {0, 2}, {1, 3}, {2, 4}});
  Pairs turns;
  for (const Turn turn : breadth_first_turns(graph, {9, 1, 2, 8, 3, 5})) {
    turns.emplace_back(turn.node, turn.parent);
  }
  EXPECT_EQ(turns, (Pairs{{0, kNone}, {2, 0}, {1, 0}, {3, 1}, {4, 2}, {5, kNone}}));
}

TEST(OneStageSolver, StopsSteppingBackWhenAskedTo) {
  // The best host has only a thin link, which shows when the second node's turn comes.
  const SubstratePtr substrate =
      make_substrate(fixtures::network_of({900, 4, 3, 3}, {{0, 1, 4}, {2, 3, 5}}));
  const Request request = validated(fixtures::graph_request("r", {3, 2}, {{0, 1, 5}}), *substrate);
  for (const std::string name : {"rw-bfs", "svm"}) {
    const auto places = [&](bool stop) {
      const SolverOptions options{
          .solver = name, .params = {{"backtracks", "9"}}, .stop = [stop] { return stop; }};
      return std::holds_alternative<Placement>(
          make_solver(substrate, options)->place(request, Ledger(substrate)));
    };
    EXPECT_TRUE(places(false)) << name;
    EXPECT_FALSE(places(true)) << name;
  }
}

}  // namespace
}  // namespace vnekit::detail
