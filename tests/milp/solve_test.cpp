#include <cmath>
#include <csignal>
#include <thread>

#include <gtest/gtest.h>

#include "vnekit/base/random.hpp"
#include "vnekit/milp/model.hpp"

namespace vnekit::detail::milp {
namespace {

/// Ten binaries under random rows of every sense, in the given units.
Model small_model(int seed, double row_unit = 1, double cost_unit = 1) {
  Random random(seed, "small model");
  Model model;
  for (int count = 0; count < 10; ++count) model.add_binary((random.below(40) - 20) * cost_unit);
  for (int row = 0; row < 4; ++row) {
    Terms terms;
    for (int term = 0; term < 6; ++term) {
      terms.push_back({random.below(10), (random.below(12) - 2) * row_unit});
    }
    const double limit = (4 + random.below(12)) * row_unit;
    if (row == 0 && seed % 3 == 0) model.equal(terms, limit);
    if (row == 1) model.at_least(terms, limit);
    if (row >= 2) model.at_most(terms, limit);
  }
  return model;
}

struct Enumeration {
  double least = kUnlimited;
  std::vector<double> some_solution;
};

Enumeration enumerate(const Model& model) {
  Enumeration result;
  std::vector<double> values(model.variable_count());
  for (int bits = 0; bits < 1 << values.size(); ++bits) {
    for (std::size_t bit = 0; bit < values.size(); ++bit) values[bit] = bits >> bit & 1;
    if (!model.allows(values)) continue;
    result.least = std::min(result.least, model.cost_of(values));
    result.some_solution = values;
  }
  return result;
}

/// Picks items of the greatest worth under several capacities: small, but it needs a search tree.
Model knapsack(int items, int capacities) {
  Random random(items, "knapsack");
  Model model;
  for (int item = 0; item < items; ++item) model.add_binary(-50 - random.below(30));
  for (int row = 0; row < capacities; ++row) {
    Terms terms;
    for (int item = 0; item < items; ++item) terms.push_back({item, 20.0 + random.below(60)});
    model.at_most(terms, 20.5 * items);
  }
  return model;
}

Deadline after_polls(int polls) {
  return Deadline(kUnlimited, [polls]() mutable { return --polls < 0; });
}

TEST(Milp, AgreesWithEnumerationInAnyUnitsWithOrWithoutAStart) {
  int infeasible = 0;
  for (int seed = 0; seed < 36; ++seed) {
    const Enumeration truth = enumerate(small_model(seed));
    infeasible += truth.least == kUnlimited;
    const double cost_unit = std::pow(1e9, seed / 4 % 3 - 1);
    const Model model = small_model(seed, std::pow(1e9, seed / 12 - 1), cost_unit);
    const Solution solution =
        solve(model, {.start = seed % 2 ? truth.some_solution : std::vector<double>()});
    ASSERT_EQ(solution.status, truth.least < kUnlimited ? Status::kOptimal : Status::kInfeasible);
    EXPECT_EQ(solution.bound, solution.objective);
    if (solution.found()) {
      EXPECT_NEAR(solution.objective / cost_unit, truth.least, 1e-9) << seed;
    }
  }
  EXPECT_GT(infeasible, 0);
}

TEST(Milp, RelaxationGivesValuesAndDuals) {
  Model model;
  const Variable x = model.add_continuous(0, kUnlimited, -3);
  const Variable y = model.add_integer(0, 10, -5);
  model.at_most({{x, 1e6}, {y, 2e6}}, 7e6);
  model.at_most({{x}}, 2);
  const Solution relaxed = solve_relaxation(model);
  EXPECT_NEAR(relaxed.objective, -18.5, 1e-9);
  EXPECT_NEAR(relaxed[y], 2.5, 1e-9);
  EXPECT_NEAR(relaxed.duals[0], -2.5e-6, 1e-15);
  EXPECT_NEAR(solve(model).objective, -18, 1e-9);
}

TEST(Milp, ModelsWithoutVariablesOrLimitsGetAnAnswer) {
  Model model;
  EXPECT_EQ(solve(model).status, Status::kOptimal);
  model.add_binary(-2);
  EXPECT_EQ(solve(model).objective, -2);
  model.add_continuous(0, kUnlimited, -1);
  EXPECT_EQ(solve(model).status, Status::kUnbounded);
  model.at_least({}, 1);
  EXPECT_EQ(solve(model).status, Status::kInfeasible);
}

TEST(Milp, AStartNeedsOnlyItsIntegersAndIsIgnoredIfItBreaksARow) {
  Model model;
  const Variable open = model.add_binary(10);
  const Variable other = model.add_binary(4);
  const Variable load = model.add_continuous(0, 5e9, 1e-9);
  model.at_most({{load}, {open, -5e9}, {other, -4e9}}, 0);
  model.at_least({{load}}, 3e9);
  EXPECT_NEAR(solve(model, {.start = {1, 0, 0}}).objective, 7, 1e-6);
  EXPECT_NEAR(solve(model, {.start = {0, 0, 0}}).objective, 7, 1e-6);
  EXPECT_NEAR(solve(model, {.deadline = Deadline(0), .start = {1, 0, 3e9}}).objective, 13, 1e-6);
}

TEST(Milp, ACutoffAsksForSomethingCheaper) {
  const Model model = knapsack(12, 3);
  const double least = enumerate(model).least;
  EXPECT_EQ(solve(model, {.cutoff = least + 0.5}).objective, least);
  const Solution none = solve(model, {.cutoff = least});
  EXPECT_EQ(none.status, Status::kInfeasible);
  EXPECT_EQ(none.bound, least);
}

TEST(Milp, WheneverItIsStoppedTheBoundHoldsAndNothingIsClaimed) {
  const Model model = knapsack(24, 4);
  const double least = solve(model).objective;
  for (const int polls : {0, 1, 5, 20, 80, 320}) {
    const Solution solution = solve(model, {.deadline = after_polls(polls)});
    EXPECT_EQ(solution.status, Status::kStopped) << polls;
    EXPECT_LE(solution.bound, least);
    EXPECT_GT(solution.bound, -kUnlimited);
  }
  const Solution budgeted = solve(model, {.max_nodes = 1});
  EXPECT_EQ(budgeted.status, Status::kStopped);
  EXPECT_LE(budgeted.bound, least);
}

TEST(Milp, AStopIsHeardInsideTheSimplex) {
  const Model model = knapsack(60, 30);
  int polls = 0;
  const Solution stopped =
      solve_relaxation(model, Deadline(kUnlimited, [&] { return ++polls > 3; }));
  EXPECT_EQ(stopped.status, Status::kStopped);
  EXPECT_LE(stopped.bound, solve_relaxation(model).objective + 1e-6);
}

TEST(Milp, PrintsNothingAndLeavesSignalsAlone) {
  bool handler_changed = false;
  struct sigaction before {};
  sigaction(SIGINT, nullptr, &before);
  const Deadline watching(kUnlimited, [&] {
    struct sigaction now {};
    sigaction(SIGINT, nullptr, &now);
    handler_changed = handler_changed || now.sa_handler != before.sa_handler;
    return false;
  });
  testing::internal::CaptureStdout();
  solve(knapsack(16, 4), {.deadline = watching});
  EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
  EXPECT_FALSE(handler_changed);
}

TEST(Milp, ThreadsGetTheSameSolutionAsOneAlone) {
  const Model model = knapsack(16, 4);
  std::vector<Solution> solutions(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(solutions.size());
    for (Solution& solution : solutions) threads.emplace_back([&] { solution = solve(model); });
  }
  const Solution alone = solve(model);
  for (const Solution& solution : solutions) EXPECT_EQ(solution.values, alone.values);
}

}  // namespace
}  // namespace vnekit::detail::milp
