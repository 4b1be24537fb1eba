#include "generate/recipes.hpp"

namespace vnekit::recipes {
namespace {

std::vector<double> arrivals(const Params& overrides) {
  return each(plain(overrides).requests(), &Request::arrival);
}

TEST(Arrivals, WithoutARateAllArriveAtOnceAndStay) {
  EXPECT_THAT(arrivals({}), testing::ElementsAre(0, 0, 0));
  EXPECT_EQ(plain().requests()[0].lifetime, kUnlimited);
}

TEST(Arrivals, PoissonGapsAreExponential) {
  std::vector<double> gaps = arrivals({{"requests.count", "3000"}, {"requests.arrival_rate", "4"}});
  std::adjacent_difference(gaps.begin(), gaps.end(), gaps.begin());
  EXPECT_NEAR(mean_of(gaps), 0.25, 0.015);
  EXPECT_NEAR(share_below(gaps, 0.025), 1 - std::exp(-0.1), 0.02);
  EXPECT_NEAR(share_below(gaps, 0.5), 1 - std::exp(-2), 0.02);
}

TEST(Arrivals, AHorizonDisplacesTheRecipesCount) {
  EXPECT_THAT(arrivals({{"requests.gap", "2"}, {"requests.horizon", "9"}}),
              testing::ElementsAre(2, 4, 6, 8));
}

TEST(Arrivals, PhasesRepeatEachAtItsOwnRate) {
  const auto times = arrivals({{"requests.horizon", "400"},
                               {"requests.phases",
                                "[{duration = 10, arrival_rate = 3}, {duration = 5, arrival_rate = "
                                "0}, {duration = 5, arrival_rate = 14}]"}});
  EXPECT_TRUE(std::is_sorted(times.begin(), times.end()));
  EXPECT_NEAR(times.size(), 20 * (30 + 70), 140);
  const auto within = each(times, [](double time) { return std::fmod(time, 20); });
  EXPECT_NEAR(share_below(within, 10), 0.3, 0.03);
  EXPECT_EQ(share_below(within, 15), share_below(within, 10));
}

TEST(Arrivals, PhasesRunOnceWithoutACountOrHorizon) {
  const auto times = arrivals(
      {{"requests.count", ""}, {"requests.phases", "[{duration = 10, arrival_rate = 20}]"}});
  EXPECT_NEAR(times.back(), 9.8, 0.2);
}

TEST(Arrivals, DoublingTheRateHalvesEveryTime) {
  const auto slow = arrivals({{"requests.arrival_rate", "1"}});
  EXPECT_EQ(arrivals({{"requests.arrival_rate", "2"}}),
            each(slow, [](double time) { return time / 2; }));
}

TEST(Arrivals, WorkloadsAreMergedByTime) {
  const Scenario scenario =
      plain({{"requests.gap", "2"},
             {"workloads.f", R"({kind = "flow", count = 2, gap = 3, rate = 1, max_delay = 9})"}});
  std::vector<std::string> ids;
  for (const Request& request : scenario.requests()) ids.push_back(request.id);
  EXPECT_THAT(ids, testing::ElementsAre("r0", "f-0", "r1", "r2", "f-1"));
}

}  // namespace
}  // namespace vnekit::recipes
