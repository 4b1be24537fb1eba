#include <atomic>
#include <thread>

#include "experiment/fixtures.hpp"
#include "vnekit/experiment/metric.hpp"
#include "vnekit/experiment/tables.hpp"
#include "vnekit/generate/generate.hpp"

namespace vnekit::fixtures {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Compare, GivesMeansAndDifferencesFromTheBaseline) {
  const Comparison found = compare(four_requests({{"greedy"}, {"first"}}),
                                   {.custom_solvers = {{"first", answering(on_first_host)}}});
  EXPECT_THAT(found.seeds, ElementsAre(0));
  EXPECT_EQ(mean_at(found, 0, 0).mean, 0.5);
  EXPECT_EQ(mean_at(found, 0, 1).mean, 0.25);
  EXPECT_EQ(found.row(0, 0).differences[0], std::nullopt);
  EXPECT_EQ(found.row(0, 1).differences[0], (Estimate{1, -0.25, -0.25, -0.25}));
}

TEST(Compare, ACellIsTheRunWithThatSeed) {
  Experiment experiment = small_draws({{"greedy"}, {"random"}});
  experiment.first_seed = 7;
  const Result result = run(generate("wx100", {.seed = 8, .overrides = experiment.settings.set}),
                            {{.solver = "random", .seed = 8}});
  EXPECT_EQ(detail::metric_value(compare(experiment).cell(0, 1, 1).outcome.figures, "cost"),
            result.summary.cost);
}

TEST(Compare, TheTableDoesNotDependOnTheThreadCount) {
  const Experiment experiment = small_draws({{"greedy"}, {"random"}});
  const Comparison alone = compare(experiment, {.threads = 1});
  EXPECT_GT(mean_at(alone, 0, 1, 1).margin(), 0);
  EXPECT_EQ(to_csv(compare(experiment, {.threads = 4})), to_csv(alone));
}

TEST(Compare, AxesCombineAndAContendersOwnSettingsWin) {
  Experiment experiment =
      small_draws({{"greedy"}, {"greedy", "short", {.set = {{"requests.count", "2"}}}}});
  experiment.seeds = 1;
  experiment.metrics = {"requests"};
  experiment.axes = {parse_axis("requests.count=3,4"), parse_axis("mode=run,plan")};
  const Comparison found = compare(experiment);
  EXPECT_THAT(found.points[2], ElementsAre("4", "run"));
  EXPECT_EQ(mean_at(found, 2, 0).mean, 4);
  EXPECT_EQ(mean_at(found, 2, 1).mean, 2);
  EXPECT_EQ(detail::metric_value(found.cell(2, 0, 0).outcome.figures, "optimal"), std::nullopt);
  EXPECT_EQ(detail::metric_value(found.cell(3, 0, 0).outcome.figures, "optimal"), 0);
}

TEST(Compare, AVariedParameterGoesOnlyToTheSolversThatHaveIt) {
  Experiment experiment = four_requests({{"greedy"}, {"picky"}});
  experiment.axes = {parse_axis("param.open=yes,no")};
  const auto picky = answering([](const SolverOptions& options) {
    return options.params.at("open") == "yes" ? on_first_host(options) : Rejection{};
  });
  const Comparison found = compare(experiment, {.custom_solvers = {{"picky", picky}}});
  EXPECT_EQ(mean_at(found, 0, 1).mean, 0.25);
  EXPECT_EQ(mean_at(found, 1, 1).mean, 0);
  EXPECT_EQ(mean_at(found, 1, 0).mean, 0.5);
}

TEST(Compare, WarmUpDropsEarlyDecisions) {
  Experiment experiment = four_requests({{"greedy"}});
  experiment.axes = {parse_axis("warmup=1,9")};
  const Comparison found = compare(experiment);
  EXPECT_DOUBLE_EQ(mean_at(found, 0, 0).mean, 1.0 / 3);
  EXPECT_THAT(found.problems, ElementsAre(HasSubstr("no request is left after the warm-up")));
}

TEST(Compare, AFailedCellIsReportedAndStopsNoOther) {
  Experiment experiment = four_requests({{"greedy"}, {"fragile"}});
  experiment.seeds = 3;
  const auto fragile = answering([](const SolverOptions& options) {
    if (options.seed == 1) throw std::runtime_error("out of luck");
    return on_first_host(options);
  });
  const Comparison found = compare(experiment, {.custom_solvers = {{"fragile", fragile}}});
  EXPECT_THAT(found.problems, ElementsAre("failed (fragile, seed 1): out of luck"));
  EXPECT_EQ(found.row(0, 1).note, "1 of 3 failed");
  EXPECT_EQ(mean_at(found, 0, 0).count, 3);
  EXPECT_EQ(mean_at(found, 0, 1).count, 2);
}

TEST(Compare, AnImpossiblePointFailsAlone) {
  Experiment experiment = small_draws({{"greedy"}});
  experiment.axes = {parse_axis("requests.count=-1,2")};
  const Comparison found = compare(experiment);
  EXPECT_EQ(found.row(0, 0).note, "3 of 3 failed");
  EXPECT_EQ(mean_at(found, 1, 0).count, 3);
}

TEST(Compare, ACellThatMeetsItsLimitIsShownAsTimedOut) {
  const auto slow = answering([](const SolverOptions&) {
    return Rejection{Cause::kLimit, "late"};
  });
  const Comparison found = compare(four_requests({{"slow"}}), {.custom_solvers = {{"slow", slow}}});
  EXPECT_EQ(found.row(0, 0).note, "1 of 1 timed out");
  EXPECT_TRUE(found.problems.empty());
}

TEST(Compare, TheBoundIsARowThatNoSolverPasses) {
  // Both requests fill the one host for 5 time units, at the same time: 10 × 5 can be earned.
  const Scenario rivals(make_substrate(line_network(1, 10, 10)),
                        {graph_request("a", {10}, {}, 0, 5), graph_request("b", {10}, {}, 0, 5)});
  const Comparison found =
      compare({.scenario = rivals, .solvers = {{"greedy"}}, .metrics = {"cost"}, .bound = true});
  EXPECT_THAT(found.solvers, ElementsAre("greedy", "bound"));
  EXPECT_THAT(found.metrics, ElementsAre("cost", "timed_revenue"));
  EXPECT_EQ(found.row(0, 1).means[0], std::nullopt);
  EXPECT_EQ(mean_at(found, 0, 0, 1).mean, 50);
  EXPECT_THAT(mean_at(found, 0, 1, 1).mean, testing::AllOf(testing::Ge(50), testing::Lt(100)));
}

TEST(Compare, CallsBackOnlyOnTheCallersThread) {
  const auto caller = std::this_thread::get_id();
  std::size_t last_done = 0;
  CompareOptions options{.threads = 3};
  options.stop = [&] { return std::this_thread::get_id() != caller; };
  options.progress = [&](std::size_t done, std::size_t total) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_EQ(total, 3);
    last_done = done;
  };
  compare(small_draws({{"greedy"}}), options);
  EXPECT_EQ(last_done, 3);
}

TEST(Compare, AStopReachesTheCellThatIsRunning) {
  std::atomic<bool> started = false;
  const auto endless = answering([&](const SolverOptions& options) {
    started = true;
    while (!options.stop()) std::this_thread::yield();
    return Rejection{};
  });
  EXPECT_THROW(compare(four_requests({{"endless"}}), {.custom_solvers = {{"endless", endless}},
                                                      .stop = [&] { return started.load(); }}),
               Interrupted);
}

TEST(Compare, RefusesAFaultyExperimentBeforeAnyCellRuns) {
  const auto error_after = [](const std::function<void(Experiment&)>& change) {
    Experiment experiment = four_requests({{"greedy"}});
    change(experiment);
    return input_error_of([&] { compare(experiment); });
  };
  EXPECT_THAT(error_after([](auto& e) { e.solvers.clear(); }), HasSubstr("--solvers"));
  EXPECT_THAT(error_after([](auto& e) { e.solvers.push_back({"gredy"}); }),
              HasSubstr("\"greedy\"?"));
  EXPECT_THAT(error_after([](auto& e) { e.solvers.push_back({"greedy"}); }), HasSubstr("twice"));
  EXPECT_THAT(error_after([](auto& e) { e.metrics = {"acceptence"}; }),
              HasSubstr("\"acceptance\"?"));
  EXPECT_THAT(error_after([](auto& e) { e.baseline = "grc"; }), HasSubstr("not among"));
  EXPECT_THAT(error_after([](auto& e) { e.seeds = 0; }), HasSubstr("at least 1"));
  EXPECT_THAT(error_after([](auto& e) { e.seeds = 2'000'000; }), HasSubstr("at most"));
  EXPECT_THAT(error_after([](auto& e) { e.settings.params["x"] = "1"; }), HasSubstr("none of"));
  EXPECT_THAT(error_after([](auto& e) { e.settings.set["a.b"] = "1"; }), HasSubstr("not a preset"));
  EXPECT_THAT(error_after([](auto& e) { e.settings.time_limit = -1; }), HasSubstr("above 0"));
  EXPECT_THAT(error_after([](auto& e) { e.settings = {.mode = Mode::kPlan, .warmup = 1}; }),
              HasSubstr("no warm-up"));
}

}  // namespace
}  // namespace vnekit::fixtures
