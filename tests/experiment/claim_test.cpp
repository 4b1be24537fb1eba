#include "experiment/fixtures.hpp"
#include "vnekit/experiment/claims/study.hpp"

namespace vnekit::detail {
namespace {

using fixtures::input_error_of;
using testing::HasSubstr;

/// Costs on three seeds, at size 1 and at size 2.
Comparison known_costs() {
  Comparison comparison{.axes = {"size"},
                        .points = {{"1"}, {"2"}},
                        .solvers = {"ours", "theirs", "auto"},
                        .seeds = {0, 1, 2}};
  for (const double cost : {9, 10, 11, 19, 20, 21, 4, 5, 6,  //
                            30, 30, 30, 30, 40, 50, 20, 20, 20}) {
    comparison.cells.push_back({.outcome = {CellStatus::kDone, {{"cost", cost}}, {}}});
  }
  return comparison;
}

Finding finding_on(const std::string& keys, const Comparison& comparison = known_costs()) {
  const Study study = parse_study(R"([[experiment]]
    name = "sizes"
    solvers = ["ours", "theirs", "auto"]
    vary.size = [1, 2]
    [[experiment.claim]]
    text = "A claim"
    metric = "cost"
    solver = "ours"
    )" + keys,
                                  "paper.toml", false);
  return judge(study.parts.at(0).claims.at(0), comparison);
}

double measured(const std::string& keys) {
  return finding_on("paper = 1\n" + keys).ours.value_or(Estimate{}).mean;
}

TEST(PaperClaim, MeasuresFollowTheirDefinitions) {
  const std::string pair = "at.size = 1\n against = 'theirs'\n";
  EXPECT_DOUBLE_EQ(measured("at.size = 1"), 10);
  EXPECT_DOUBLE_EQ(measured(pair), -10);
  EXPECT_DOUBLE_EQ(measured(pair + "measure = 'ratio'"), 0.5);
  EXPECT_DOUBLE_EQ(measured(pair + "measure = 'gain'"), -0.5);
  EXPECT_DOUBLE_EQ(measured("at.size = 2\n against = 'theirs'\n measure = 'saving'"), 0.25);
  EXPECT_DOUBLE_EQ(measured("at.size = 2\n against = 'theirs'\n measure = 'agreement'"), 1.0 / 3);
  EXPECT_DOUBLE_EQ(measured("against_at.size = 1\n measure = 'ratio'"), 3);
}

TEST(PaperClaim, SeveralPointsGiveTheirMeanOrAnExtreme) {
  const std::string saving = "against = 'theirs'\n measure = 'saving'\n";
  EXPECT_DOUBLE_EQ(measured(saving), 0.375);
  EXPECT_DOUBLE_EQ(measured(saving + "over = 'max'"), 0.5);
  EXPECT_DOUBLE_EQ(measured(saving + "over = 'min'"), 0.25);
}

TEST(PaperClaim, ABoundMustHoldAtEachPointAndAgainstEachRival) {
  const Finding finding = finding_on("against = ['theirs', 'auto']\n paper = '< 0'");
  EXPECT_EQ(finding.verdict, Verdict::kNotReproduced);
  EXPECT_EQ(finding.note, "at size = 2, against auto");
}

TEST(PaperClaim, EverySeedJudgesTheWorstSingleSeed) {
  const std::string keys = "against = 'theirs'\n over = 'every seed'\n";
  EXPECT_EQ(finding_on(keys + "paper = '<= 0'").verdict, Verdict::kReproduced);
  EXPECT_EQ(finding_on(keys + "paper = '< 0'").verdict, Verdict::kNotReproduced);
}

TEST(PaperClaim, AutoIsMeasuredInTheSolversPlaceAndInThePapersUnit) {
  const Finding finding =
      finding_on("at.size = 1\n against = 'theirs'\n measure = 'saving'\n paper = '50%'");
  EXPECT_EQ(finding.verdict, Verdict::kReproduced);
  EXPECT_EQ(finding.ours_text, "50.0 ± 6.2%");
  EXPECT_EQ(finding.auto_text, "75.0 ± 9.3%");
}

TEST(PaperClaim, IsNotJudgedOnCellsThatDidNotFinish) {
  for (const auto status : {CellStatus::kTimedOut, CellStatus::kFailed, CellStatus::kMissing}) {
    Comparison comparison = known_costs();
    comparison.cells[0].outcome.status = status;
    EXPECT_EQ(finding_on("at.size = 1\n paper = 10", comparison).verdict, Verdict::kNotJudged);
    EXPECT_EQ(finding_on("at.size = 2\n paper = 30", comparison).verdict, Verdict::kReproduced);
  }
}

TEST(PaperClaim, AMistakeIsNamedWithItsLine) {
  const auto error_in = [](const std::string& keys) {
    return input_error_of([&] { finding_on(keys); });
  };
  EXPECT_THAT(error_in("papr = 1"),
              HasSubstr("paper.toml, line 9: unknown key \"papr\"; did you mean"));
  EXPECT_THAT(error_in(""), HasSubstr("needs the key \"paper\""));
  EXPECT_THAT(error_in("paper = 'many'"),
              HasSubstr("paper.toml, line 9: \"many\" is not a figure"));
  EXPECT_THAT(error_in("at.size = 3"), HasSubstr("unknown size \"3\""));
  EXPECT_THAT(error_in("against = 'thiers'"), HasSubstr("did you mean \"theirs\""));
  EXPECT_THAT(error_in("measure = 'ratio'"), HasSubstr("needs `against`"));
}

Verdict verdict_for(const std::string& paper, double low, double high) {
  return verdict_on({5, (low + high) / 2, low, high}, parse_paper_figure(paper, {}, 0.1), 0);
}

TEST(Verdict, OnAFigure) {
  EXPECT_EQ(verdict_for("10", 9, 12), Verdict::kReproduced);
  EXPECT_EQ(verdict_for("10", 10.9, 14), Verdict::kInconclusive);
  EXPECT_EQ(verdict_for("10", -20, 20), Verdict::kInconclusive);
  EXPECT_EQ(verdict_for("10", 1, 8), Verdict::kSameDirection);
  EXPECT_EQ(verdict_for("10", -1, 8), Verdict::kNotReproduced);
  EXPECT_EQ(verdict_for("20..60%", 0.3, 0.4), Verdict::kReproduced);
  EXPECT_EQ(verdict_for("35 ms", 0.034, 0.036), Verdict::kReproduced);
}

TEST(Verdict, AnEffectIsNotReproducedByAnIntervalThatAllowsNone) {
  EXPECT_EQ(verdict_for("10", -5, 25), Verdict::kInconclusive);
  EXPECT_EQ(verdict_for("-10", -25, 5), Verdict::kInconclusive);
  EXPECT_EQ(verdict_for("-10", -15, -5), Verdict::kReproduced);
}

TEST(Verdict, OnABound) {
  EXPECT_EQ(verdict_for("> 0", 1, 2), Verdict::kReproduced);
  EXPECT_EQ(verdict_for("> 0", -1, 5), Verdict::kInconclusive);
  EXPECT_EQ(verdict_for("> 0", 0, 0), Verdict::kNotReproduced);
  EXPECT_EQ(verdict_for(">= 0", 0, 0), Verdict::kReproduced);
  EXPECT_EQ(verdict_for(">= 10%", 0.01, 0.05), Verdict::kSameDirection);
  EXPECT_EQ(verdict_for("<= 10%", 0.2, 0.3), Verdict::kNotReproduced);
}

}  // namespace
}  // namespace vnekit::detail
