#include "generate/recipes.hpp"
#include "vnekit/io/json.hpp"

namespace vnekit::recipes {
namespace {

Scenario few_of(const std::string& preset, Params overrides = {}, std::uint64_t seed = 1) {
  overrides.insert({"requests.count", "20"});
  return generate(preset, {seed, overrides});
}

TEST(Repeatability, TheSeedAloneDecidesTheDraw) {
  EXPECT_EQ(to_json(few_of("wx100")), to_json(few_of("wx100")));
  EXPECT_NE(few_of("wx100").requests()[0].arrival, few_of("wx100", {}, 2).requests()[0].arrival);
  EXPECT_EQ(to_json(generate("flows", {.overrides = {{"seed", "5"}}})),
            to_json(generate("flows", {5, {{"seed", "6"}}})));
}

// GCC and Clang both gave these. If they change, every published seed means another scenario.
TEST(Repeatability, EveryCompilerDrawsThePinnedValues) {
  const Scenario scenario = generate("mixed", {3});
  const SubstrateLink& link = scenario.substrate().links().back();
  EXPECT_EQ(link.source, 72);
  EXPECT_EQ(link.bandwidth, 779.3965287018759);
  EXPECT_EQ(link.delay, 6.498355790609941);
  const auto named = [&](const std::string& id) {
    return *std::find_if(scenario.requests().begin(), scenario.requests().end(),
                         [&](const Request& request) { return request.id == id; });
  };
  ASSERT_EQ(scenario.requests().size(), 277);
  EXPECT_EQ(named("network-9").arrival, 8.655336064187157);
  EXPECT_EQ(named("network-9").graph().nodes.back().demand[0], 50.16080649200374);
  EXPECT_EQ(named("flow-9").lifetime, 7.5055813041019315);
  EXPECT_EQ(named("flow-9").flow().target, 15);
}

TEST(Repeatability, ChangingOneDistributionLeavesAllElseAlone) {
  const Scenario before = few_of("lanrva");
  const Scenario after = few_of("lanrva", {{"substrate.capacity.cpu", "normal(70, 5)"},
                                           {"requests.bandwidth", "exponential(3)"}});
  SubstrateData data = after.substrate().data();
  const ResourceId cpu = after.substrate().find_resource("cpu");
  for (std::size_t node = 0; node < data.nodes.size(); ++node) {
    data.nodes[node].capacity[cpu] = before.substrate().nodes()[node].capacity[cpu];
  }
  std::vector<Request> requests = after.requests();
  for (std::size_t request = 0; request < requests.size(); ++request) {
    auto& links = fixtures::graph_of(requests[request]).links;
    for (std::size_t link = 0; link < links.size(); ++link) {
      links[link].bandwidth = before.requests()[request].graph().links.at(link).bandwidth;
    }
  }
  const std::string original = to_json(before);
  EXPECT_NE(to_json(after), original);
  EXPECT_EQ(to_json(Scenario(make_substrate(data), requests, before.meta())), original);
}

TEST(Repeatability, SwitchingSharingOffChangesOnlyTheFlag) {
  const Scenario off = few_of("slices", {{"requests.sharing.enabled", "false"}});
  SubstrateData data = off.substrate().data();
  EXPECT_FALSE(std::exchange(data.rules.vnf_types[0].shareable, true));
  EXPECT_EQ(to_json(Scenario(make_substrate(data), off.requests(), off.meta())),
            to_json(few_of("slices")));
}

TEST(Repeatability, AStreamGivesTheScenariosRequests) {
  const Scenario whole = generate("mixed");
  const RequestStream stream = generate_stream("mixed");
  EXPECT_EQ(stream.kinds, whole.kinds());
  EXPECT_EQ(stream.expected_count, 2 * (30 + 60) + 90);
  std::vector<Request> requests;
  while (const RequestPtr request = stream.next()) requests.push_back(*request);
  EXPECT_EQ(stream.next(), nullptr);
  EXPECT_EQ(to_json(Scenario(stream.substrate, requests, whole.meta())), to_json(whole));
}

TEST(Repeatability, AHugeStreamStartsAtOnceWithTheSameRequests) {
  const RequestStream stream = generate_stream("wx100", {1, {{"requests.count", "1e12"}}});
  EXPECT_EQ(stream.next()->lifetime, few_of("wx100").requests()[0].lifetime);
}

}  // namespace
}  // namespace vnekit::recipes
