#include <gmock/gmock.h>

#include "cases.hpp"
#include "vnekit/simulate/run.hpp"

namespace vnekit::fixtures {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// From n0 to n2: directly, or through n1 over wider links with a delay of 1 each.
SubstrateData triangle(double direct_bandwidth, double direct_delay) {
  return network_of({1100, 1100, 1100},
                    {{0, 2, direct_bandwidth, direct_delay}, {0, 1, 1100, 1}, {1, 2, 1100, 1}});
}

TEST(AdaptiveWeight, WeighsDelayAgainstScarcity) {
  // By (21) the direct link weighs 0.4 d + 0.6 x 3, and the detour 2 x (0.4 + 0.6 x 2.0002) = 3.2.
  const Request request = flow_request(0, 2, 100, 50);
  EXPECT_THAT(flow_of(decide("adaptive-weight", triangle(600, 3.4), request)).path,
              ElementsAre(0, 2));
  EXPECT_THAT(flow_of(decide("adaptive-weight", triangle(600, 3.6), request)).path,
              ElementsAre(0, 1, 2));
  EXPECT_THAT(
      flow_of(decide("adaptive-weight", triangle(600, 3.6), request, {{"delay_weight", "0"}})).path,
      ElementsAre(0, 2));
}

TEST(AdaptiveWeight, TriesOnePathAndSaysWhenAnotherWouldDo) {
  const Decision decision =
      decide("adaptive-weight", triangle(150, 1), flow_request(0, 2, 100, 10));
  EXPECT_EQ(decision.rejection.cause, Cause::kDelay);
  EXPECT_EQ(decision.rejection.reason,
            "the lightest path (n0 > n2) needs 23 ms, over the budget of 10 ms; the least delay to "
            "be had now is 7 ms (node queues 3, link queues 2, propagation 2, on n0 > n1 > n2)");
}

TEST(EqualDelay, OneBaselineTakesTheFewestHopsAndTheOtherTheMostRoom) {
  const Request request = flow_request(0, 2, 100, 27);
  const Decision shortest = decide("equal-delay-shortest", triangle(600, 12), request);
  EXPECT_THAT(flow_of(shortest).path, ElementsAre(0, 2));
  EXPECT_NEAR(flow_of(shortest).cpu[0], 100 + 1000 / (15.0 / 3), 1e-9);
  const Decision widest = decide("equal-delay-widest", triangle(600, 12), request);
  EXPECT_THAT(flow_of(widest).path, ElementsAre(0, 1, 2));
  EXPECT_NEAR(flow_of(widest).bandwidth[1], 100 + 1000 / (25.0 / 5), 1e-9);
}

TEST(EqualDelay, AmongEquallyWidePathsTheShorterWins) {
  EXPECT_THAT(
      flow_of(decide("equal-delay-widest", triangle(1100, 12), flow_request(0, 2, 100, 27))).path,
      ElementsAre(0, 2));
}

TEST(EqualDelay, RejectsWhatOnlyUnequalSharesCouldServe) {
  const Decision decision =
      decide("equal-delay-shortest", line_network(2, 1100, 200), flow_request(0, 1, 100, 15));
  EXPECT_THAT(decision.rejection.reason, AllOf(HasSubstr("needs 31 ms"), HasSubstr("is 13 ms")));
}

TEST(FlowRoutes, ARejectionNamesWhatRanShort) {
  SubstrateData without_cpu = line_network(3, 900, 900);
  without_cpu.resources = {"memory"};
  const std::vector<std::tuple<SubstrateData, Cause, std::string>> cases{
      {without_cpu, Cause::kCapacity, "node n0 has 0 cpu free"},
      {network_of({900, 900, 100}, {{0, 2, 900}}), Cause::kCapacity, "node n2 has 100 cpu free"},
      {network_of({900, 100, 900}, {{0, 1, 900}, {1, 2, 900}}), Cause::kCapacity, "passes a node"},
      {line_network(3, 900, 100), Cause::kBandwidth, "more bandwidth free than the rate of 100"},
      {line_network(3, 900, kUnlimited), Cause::kBandwidth, "has an unlimited link"},
      {network_of({900, 900, 900}, {}), Cause::kBandwidth, "no path leads from n0 to n2"},
      {line_network(3, 200, 200), Cause::kDelay, "is 52 ms (node queues 30, link queues 20, prop"}};
  for (const auto& [network, cause, words] : cases) {
    for (const std::string& solver : kFlowSolvers) {
      const Rejection rejection = decide(solver, network, flow_request(0, 2, 100, 50)).rejection;
      EXPECT_EQ(rejection.cause, cause) << solver << ": " << rejection.reason;
      EXPECT_THAT(rejection.reason, HasSubstr(words)) << solver;
    }
  }
}

TEST(FlowRoutes, EachDirectionOfADuplexLinkHasItsOwnRoom) {
  for (const std::string& solver : kFlowSolvers) {
    for (const bool duplex : {false, true}) {
      SubstrateData network = line_network(2, 5000, 500);
      network.duplex = duplex;
      RunOptions options;
      options.solver = solver;
      const Result result =
          run(flow_scenario(network, {flow_request(0, 1, 300, 50), flow_request(0, 1, 300, 50),
                                      flow_request(1, 0, 300, 50)}),
              options);
      EXPECT_FALSE(result.decisions[1].accepted()) << solver;
      EXPECT_EQ(result.decisions[2].accepted(), duplex) << solver;
    }
  }
}

TEST(FlowRoutes, FlowsAndGraphsShareOneSubstrate) {
  // While the graph holds 750 cpu on both hosts, the flow's queues need 20 + 20 + 1.25 + 1 ms.
  const Scenario scenario =
      flow_scenario(line_network(2, 900, 900),
                    {graph_request("", {750, 750}, {}, 0, 2), flow_request(0, 1, 100, 16, 1),
                     flow_request(0, 1, 100, 16, 2), graph_request("", {750, 750}, {}, 3)});
  const Result result = run(scenario);
  EXPECT_TRUE(result.decisions[0].accepted());
  EXPECT_THAT(result.decisions[1].rejection.reason, HasSubstr("is 42.25 ms"));
  EXPECT_TRUE(result.decisions[2].accepted());
  EXPECT_FALSE(result.decisions[3].accepted());
  EXPECT_EQ(violations_in(scenario, result), "");

  RunOptions options;
  options.solver = "adaptive-weight";
  EXPECT_THAT(input_error_of([&] { run(scenario, options); }),
              HasSubstr("adaptive-weight does not take graph requests"));
}

}  // namespace
}  // namespace vnekit::fixtures
