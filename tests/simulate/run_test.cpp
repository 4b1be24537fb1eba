#include "vnekit/simulate/run.hpp"

#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "vnekit/base/error.hpp"
#include "vnekit/simulate/plan.hpp"
#include "vnekit/simulate/replay.hpp"

namespace vnekit::fixtures {
namespace {

using ::testing::HasSubstr;

Scenario on_one_host(std::vector<Request> requests) {
  return {make_substrate(line_network(1, 10, 0)), std::move(requests)};
}

/// Holds 6 over [0, 4), is refused 6 at 2, and holds 2 over [8, 18).
Scenario three_requests() {
  return on_one_host({graph_request("a", {6}, {}, 0, 4), graph_request("b", {6}, {}, 2, 1),
                      graph_request("c", {2}, {}, 8, 10)});
}

TEST(Run, MetricsFollowTheirDefinitions) {
  const Summary summary = run(three_requests()).summary;
  EXPECT_EQ(summary.accepted, 2);
  EXPECT_EQ(summary.revenue, 8);
  EXPECT_EQ(summary.timed_revenue, 6 * 4 + 2 * 10);
  EXPECT_EQ(summary.long_term_revenue, 6.0 * 4 / 8);
  EXPECT_EQ(summary.utilisation, (Figures{{"cpu", 0.3}, {"bandwidth", 0}}));
  EXPECT_EQ(summary.rejections, (Figures{{"capacity", 1}}));
}

TEST(Run, AWarmUpDropsEarlierDecisionsButNotTheirLoad) {
  const Summary summary = summary_after(three_requests(), run(three_requests()), 2);
  EXPECT_EQ(summary.requests, 2);
  EXPECT_EQ(summary.revenue, 2);
  EXPECT_EQ(summary.used[0].second, 6.0 * 2 / 6);
}

TEST(Run, TheTimelineHasTheStateAfterEachDecision) {
  const auto points = timeline(three_requests(), run(three_requests()));
  ASSERT_EQ(points.size(), 3);
  EXPECT_EQ(points[1].utilisation[0].second, 0.6);
  EXPECT_EQ(points[2].live, 1);
  EXPECT_EQ(points[2].accepted, 2);
}

TEST(Run, TheSlowestOnePercentLieAboveThePercentile) {
  std::vector<Request> requests(200);
  for (int i = 0; i < 200; ++i) requests[i] = graph_request(std::to_string(i), {0});
  Simulation simulation(stream_of(on_one_host(requests)));
  for (int seconds = 1; simulation.next(); ++seconds) simulation.resolve(Rejection{}, seconds);
  const Summary summary = simulation.finish().summary;
  EXPECT_EQ(summary.mean_solve_seconds, 100.5);
  EXPECT_EQ(summary.p99_solve_seconds, 198);
}

TEST(Run, AnEmptyListAndAnEndlessLifetimeHaveASummary) {
  EXPECT_EQ(run(on_one_host({})).summary.acceptance, 0);
  EXPECT_EQ(plan(on_one_host({})).summary.status, PlanStatus::kOptimal);
  EXPECT_EQ(run(on_one_host({graph_request("a", {0})})).summary.timed_revenue, std::nullopt);
}

TEST(Run, ARequestMustFitEvenWithNoLifetimeAndThenHoldsNothing) {
  const Result result =
      run(on_one_host({graph_request("a", {11}, {}, 0, 0), graph_request("b", {10}, {}, 0, 0),
                       graph_request("c", {10})}));
  EXPECT_EQ(result.decisions[0].rejection.reason,
            "node a: no host has 11 cpu free (the most is 10)");
  EXPECT_EQ(result.summary.accepted, 2);
}

TEST(Run, AFailedRequestIsRetriedOnceAtTheEndOfItsWindow) {
  std::vector requests{
      graph_request("first", {10}, {}, 0, 5), graph_request("hasty", {10}, {}, 1, 9),
      graph_request("retried", {10}, {}, 2, 1), graph_request("late", {10}, {}, 3, 1)};
  requests[1].max_wait = 3.9;
  const Scenario scenario = on_one_host(requests);
  const Result result = run(scenario, {{}, {.retry_window = 5}});
  std::string story;
  for (const Decision& d : result.decisions) {
    story +=
        d.request + (d.accepted() ? "+" : "-") + std::to_string(static_cast<int>(d.start)) + " ";
  }
  EXPECT_EQ(story, "first+0 hasty-1 retried+5 late-5 ");
  EXPECT_EQ(violations_in(scenario, result), "");
}

struct AlwaysTheFirstHost : Solver {
  Proposal place(const Request&, const Ledger&) override { return GraphPlacement{{0}, {}}; }
};

TEST(Run, TheLedgerRefusesAFaultySolversDecision) {
  AlwaysTheFirstHost solver;
  const Result result = run(three_requests(), solver, {});
  EXPECT_EQ(
      result.decisions[1].rejection,
      (Rejection{Cause::kInvalid,
                 "the ledger refused the placement: host n0 has 4 cpu free, and 6 is needed"}));
  EXPECT_EQ(violations_in(three_requests(), result), "");
  EXPECT_EQ(plan(three_requests(), solver, {}).summary.status, PlanStatus::kPartial);
}

TEST(Run, BadOptionsAreRefusedBeforeItStarts) {
  const auto error_with = [](const SolverOptions& options) {
    return input_error_of([&] { run(three_requests(), {options}); });
  };
  EXPECT_THAT(error_with({"gcr"}), HasSubstr("did you mean"));
  EXPECT_THAT(error_with({"auto", {{"efort", "1"}}}), HasSubstr("did you mean \"effort\"?"));
  EXPECT_THAT(error_with({"auto", {{"effort", "0"}}}), HasSubstr("from 1 to 1000"));
  EXPECT_THAT(error_with({"adaptive-weight"}), HasSubstr("does not take graph requests"));
  EXPECT_THAT(error_with({.objective = Objective::kBalance}), HasSubstr("no balance objective"));
}

TEST(Run, AStopEndsARunAndLeavesAPlanPartial) {
  const SolverOptions stopped{.solver = "grc", .stop = [] { return true; }};
  EXPECT_THROW(run(three_requests(), {stopped}), Interrupted);
  const Summary summary = plan(three_requests(), stopped).summary;
  EXPECT_EQ(summary.status, PlanStatus::kPartial);
  EXPECT_TRUE(summary.timed_out);
}

TEST(Plan, AMixedBatchIsNeverOptimal) {
  const Scenario scenario(make_substrate(line_network(2, 1000, 1000)),
                          {{"f", FlowRequest{0, 1, 100, 50}}, graph_request("g", {1})});
  const Result result = plan(scenario, {"exact"});
  EXPECT_EQ(result.summary.status, PlanStatus::kFeasible);
  EXPECT_EQ(violations_in(scenario, result), "");
}

}  // namespace
}  // namespace vnekit::fixtures
