#include "experiment/fixtures.hpp"
#include "vnekit/experiment/reproduce.hpp"
#include "vnekit/experiment/settings.hpp"

namespace vnekit::fixtures {
namespace {

using detail::describe;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(ExperimentText, AnAxisSplitsOnlyAtCommasOutsideBrackets) {
  const Axis axis = parse_axis("requests.rate=uniform(1, 2), [3,4]");
  ASSERT_EQ(axis.cases.size(), 2);
  EXPECT_EQ(describe(axis.cases[0].settings), "requests.rate=uniform(1, 2)");
  EXPECT_EQ(axis.cases[1].label, "[3,4]");
}

TEST(ExperimentText, KeysCanMoveTogether) {
  EXPECT_EQ(describe(parse_axis("a.b:param.h=1:10,2:20").cases.at(1).settings),
            "a.b=2, param.h=20");
  for (const char* text : {"a:b=1:2,3", "a=1,,2", "a", "=1", "warmup=soon"}) {
    EXPECT_THROW(parse_axis(text), InputError) << text;
  }
}

TEST(ExperimentText, ASolverTakesParametersAfterColons) {
  const Contender contender = parse_contender("svm:h=3:alpha=2");
  EXPECT_EQ(contender.solver, "svm");
  EXPECT_EQ(contender.settings.params, (Params{{"alpha", "2"}, {"h", "3"}}));
  EXPECT_THROW(parse_contender("svm:3"), InputError);
}

TEST(ExperimentFile, KeepsItsAxesInOrderAndFindsInputsBesideIt) {
  const ScratchFolder folder;
  const std::string beside = folder.write("net.json", "");
  const Experiment experiment = load_experiment(folder.write("sweep.toml", R"(
    input = "net.json"
    solvers = ["grc", "deep"]
    set = { a.b = 0.1, c = { d = "x", "e f" = [1, 2] } }
    [variant.deep]
    solver = "auto"
    params.effort = 8
    [vary]
    z.z = [1, 2.5]
    a = [{ label = "long", time_limit = 9 }]
    z.a = ["x"])"));
  EXPECT_EQ(experiment.settings.input, beside);
  EXPECT_EQ(experiment.settings.set,
            (Params{{"a.b", "0.1"}, {"c", R"({d = "x", "e f" = [1, 2]})"}}));
  EXPECT_EQ(describe(experiment.solvers.at(1).settings), "param.effort=8");
  ASSERT_EQ(experiment.axes.size(), 3);
  EXPECT_EQ(describe(experiment.axes[0].cases.at(1).settings), "z.z=2.5");
  EXPECT_EQ(describe(experiment.axes[1].cases.at(0).settings), "time_limit=9");
  EXPECT_EQ(experiment.axes[2].name, "z.a");
}

TEST(ExperimentFile, AMistakeIsNamedWithItsLine) {
  const ScratchFolder folder;
  const auto error_in = [&](const std::string& text) {
    return input_error_of([&] { load_experiment(folder.write("e.toml", "\n" + text)); });
  };
  EXPECT_THAT(error_in("seed = 3"),
              HasSubstr("e.toml, line 2: unknown key \"seed\"; did you mean"));
  EXPECT_THAT(error_in("seeds = 'ten'"), HasSubstr("e.toml, line 2: seeds must be a whole number"));
  EXPECT_THAT(error_in("mode = 'fly'"), HasSubstr("e.toml, line 2: mode must be"));
  EXPECT_THAT(error_in("vary.a = 1"), HasSubstr("e.toml, line 2: give a a list"));
  EXPECT_THAT(error_in("set = 1"), HasSubstr("e.toml, line 2: set must be a table"));
  EXPECT_THAT(error_in("solvers = ["), HasSubstr("e.toml, line 2:"));
}

constexpr const char* kSmallPaper = R"(
  input = "wx100"
  solvers = ["greedy"]
  seeds = 3
  set = { substrate.nodes = 20 }
  quick.vary = { requests.count = [2] }

  [[experiment]]
  name = "length"
  vary = { requests.count = [2, 4] }
  claim = [
    { text = "Two", metric = "requests", solver = "greedy", at.requests.count = 2, paper = 2 },
    { text = "Five", metric = "requests", solver = "greedy", at.requests.count = 4, paper = 5 },
  ]

  [[experiment]]
  name = "slow"
  set = { requests.count = 3 }
  quick.skip = true
  claim = [{ text = "Some", metric = "requests", solver = "greedy", paper = "> 0" }])";

std::vector<Verdict> verdicts_of(const Reproduction& reproduction) {
  std::vector<Verdict> verdicts;
  for (const Finding& finding : reproduction.findings) verdicts.push_back(finding.verdict);
  return verdicts;
}

TEST(Reproduce, JudgesEveryClaimOfEveryExperiment) {
  const ScratchFolder folder;
  const Reproduction found = reproduce(folder.write("paper.toml", kSmallPaper));
  EXPECT_THAT(verdicts_of(found),
              ElementsAre(Verdict::kReproduced, Verdict::kNotReproduced, Verdict::kReproduced));
  EXPECT_EQ(found.comparisons.at(1).seeds.size(), 3);
}

TEST(Reproduce, AQuickRunListsWhatItLeavesOutAsNotJudged) {
  const ScratchFolder folder;
  const Reproduction found = reproduce(folder.write("paper.toml", kSmallPaper), {.quick = true});
  EXPECT_THAT(verdicts_of(found),
              ElementsAre(Verdict::kReproduced, Verdict::kNotJudged, Verdict::kNotJudged));
  ASSERT_EQ(found.comparisons.size(), 1);
  EXPECT_EQ(found.comparisons[0].seeds.size(), 2);
}

}  // namespace
}  // namespace vnekit::fixtures
