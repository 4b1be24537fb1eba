#include <gmock/gmock.h>

#include "vnekit/aggregate/flows.hpp"
#include "vnekit/base/random.hpp"

namespace vnekit::detail::aggregate {
namespace {

using testing::ElementsAre;

Stream stream_of_user(std::string user, double start, double duration, double rate = 10,
                      double access_delay = 0) {
  return {std::move(user), "in", "out", "video", rate, access_delay, 50, start, duration};
}

TEST(Groups, AGroupSpansItsStreamsAtTheirPeakRateWithTheTightestBudget) {
  // a and c never meet, so the peak is b + c and not the sum of all.
  const auto groups =
      group_streams({stream_of_user("c", 12, 8, 40, 3), stream_of_user("a", 2, 8, 30, 7),
                     stream_of_user("b", 8, 6, 5, 1)});
  ASSERT_EQ(groups.size(), 1);
  EXPECT_THAT(users_of(groups[0]), ElementsAre("a", "b", "c"));
  EXPECT_EQ(groups[0].start, 2);
  EXPECT_EQ(groups[0].lifetime, 18);
  EXPECT_EQ(groups[0].rate, 45);
  EXPECT_EQ(groups[0].budget, 43);
}

TEST(Groups, OtherEndsDirectionsAndClassesStayApart) {
  std::vector<Stream> streams(5, stream_of_user("a", 0, 1));
  streams[1].ingress = "elsewhere";
  streams[2].egress = "elsewhere";
  streams[3].service_class = "voice";
  std::swap(streams[4].ingress, streams[4].egress);
  EXPECT_EQ(group_streams(streams).size(), 5);
}

TEST(Groups, AStreamThatStartsAsAnotherEndsDoesNotOverlapItEvenInDecimals) {
  const auto groups = group_streams({stream_of_user("a", 0.1, 0.2), stream_of_user("b", 0.3, 1)});
  ASSERT_EQ(groups.size(), 2);
  EXPECT_LE(groups[0].start + groups[0].lifetime, groups[1].start);
  EXPECT_NEAR(groups[0].lifetime, 0.2, 1e-15);
}

TEST(Groups, AStreamWithoutAnEndGathersAllLaterOnes) {
  const auto groups = group_streams(
      {stream_of_user("a", 5, kUnlimited), stream_of_user("b", 6, 1), stream_of_user("b", 900, 1)});
  ASSERT_EQ(groups.size(), 1);
  EXPECT_EQ(groups[0].lifetime, kUnlimited);
  EXPECT_EQ(groups[0].rate, 20);
  EXPECT_THAT(users_of(groups[0]), ElementsAre("a", "b"));
}

TEST(Groups, AStreamOfNoDurationNeedsItsRateAtItsStart) {
  const auto groups = group_streams(
      {stream_of_user("a", 1, 0), stream_of_user("b", 1, 2), stream_of_user("c", 3, 0, 7)});
  ASSERT_EQ(groups.size(), 2);
  EXPECT_EQ(groups[0].rate, 20);
  EXPECT_EQ(groups[1].rate, 7);
  EXPECT_EQ(groups[1].lifetime, 0);
}

TEST(Groups, AgreeWithACountAtEveryTick) {
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed, "streams");
    std::vector<Stream> streams;
    std::vector<double> load(40);
    std::vector<bool> carried_over(40);
    for (int user = 0; user < 8; ++user) {
      const int start = random.below(30);
      const int duration = 1 + random.below(6);
      streams.push_back(stream_of_user("u", start, duration, 1 + random.below(9)));
      for (int tick = start; tick < start + duration; ++tick) {
        load[tick] += streams.back().rate;
        if (tick > start) carried_over[tick] = true;
      }
    }
    std::vector<std::vector<double>> expected;
    for (int tick = 0; tick < 40; ++tick) {
      if (load[tick] == 0) continue;
      if (!carried_over[tick]) expected.push_back({1.0 * tick, 0, 0});
      expected.back()[1] += 1;
      expected.back()[2] = std::max(expected.back()[2], load[tick]);
    }
    std::vector<std::vector<double>> found;
    for (const Group& group : group_streams(streams)) {
      found.push_back({group.start, group.lifetime, group.rate});
    }
    EXPECT_EQ(found, expected) << "seed " << seed;
  }
}

TEST(Groups, UsersNamesStayTextInTheOutputs) {
  const auto groups = group_streams({stream_of_user("=1+\"x\"", 0, kUnlimited)});
  EXPECT_EQ(scenario_of(groups, nullptr).requests().at(0).meta,
            R"({"class": "video", "users": ["=1+\"x\""]})");
  EXPECT_THAT(members_csv(groups),
              testing::HasSubstr(R"(flow1,"'=1+""x""",in,out,video,10,0,0,,50)"));
}

}  // namespace
}  // namespace vnekit::detail::aggregate
