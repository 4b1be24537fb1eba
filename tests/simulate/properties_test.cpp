#include <set>

#include <gtest/gtest.h>

#include "support/fixtures.hpp"
#include "vnekit/base/random.hpp"
#include "vnekit/simulate/run.hpp"

namespace vnekit::fixtures {
namespace {

std::vector<std::string> graph_solver_names() {
  std::set<std::string> names;
  for (const SolverInfo& info : list_solvers()) {
    if (info.kind == Kind::kGraph) names.insert(info.name);
  }
  return {names.begin(), names.end()};
}

class EverySolver : public ::testing::TestWithParam<std::string> {
 protected:
  /// The two that solve a mathematical program for each request get fewer cases.
  static int seeds() { return GetParam() == "exact" || GetParam() == "vine-sp" ? 6 : 30; }
};

TEST_P(EverySolver, KeepsEveryRuleAndRepeatsItself) {
  int accepted = 0;
  for (int seed = 0; seed < seeds(); ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = random_graph_scenario(seed, {8, 12, 4});
    RunOptions options{{.solver = GetParam(), .seed = 7}};
    if (seed % 2 == 1) options.retry_window = 2.5;
    const Result result = run(scenario, options);
    const Result again = run(scenario, options);
    EXPECT_EQ(violations_in(scenario, result), "");
    for (std::size_t i = 0; i < result.decisions.size(); ++i) {
      const Decision& decision = result.decisions[i];
      EXPECT_NE(decision.rejection.cause, Cause::kInvalid) << decision.rejection.reason;
      EXPECT_EQ(decision.accepted(), decision.rejection.reason.empty());
      EXPECT_TRUE(decision.placement == again.decisions[i].placement);
      accepted += decision.accepted();
    }
  }
  EXPECT_GT(accepted, seeds());
}

INSTANTIATE_TEST_SUITE_P(Graph, EverySolver, ::testing::ValuesIn(graph_solver_names()));

TEST(LedgerProperty, ARefusalChangesNothingAndReleasingAllRestoresTheStart) {
  int refusals = 0;
  for (int seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = random_graph_scenario(seed);
    Ledger ledger(scenario.substrate_ptr());
    const Ledger idle = ledger;
    const auto solver = make_solver(scenario.substrate_ptr(), {"random"});
    std::vector<Ticket> tickets;
    for (const Request& request : scenario.requests()) {
      // Placing on the idle ledger makes a solver that overbooks the real one.
      const Proposal proposal = solver->place(request, idle);
      if (!std::holds_alternative<Placement>(proposal)) continue;
      const auto before = snapshot(ledger);
      const auto outcome = ledger.commit(request, std::get<Placement>(proposal));
      if (const auto* receipt = std::get_if<Receipt>(&outcome)) {
        tickets.push_back(receipt->ticket);
      } else {
        ++refusals;
        EXPECT_EQ(snapshot(ledger), before);
      }
    }
    detail::Random(seed, "departures").shuffle(tickets);
    for (const Ticket ticket : tickets) ledger.release(ticket);
    EXPECT_EQ(snapshot(ledger), snapshot(idle));
  }
  EXPECT_GT(refusals, 20);
}

}  // namespace
}  // namespace vnekit::fixtures
