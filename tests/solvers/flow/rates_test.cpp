#include <gmock/gmock.h>

#include "cases.hpp"
#include "vnekit/base/random.hpp"
#include "vnekit/simulate/run.hpp"

namespace vnekit::fixtures {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pair;

auto rates_are(const std::vector<double>& rates) {
  return testing::Pointwise(DoubleNear(1e-6), rates);
}

TEST(FlowRates, EqualPricesShareTheBudgetEqually) {
  // Three queues share 16 - 1 ms: 5 ms each needs a surplus of 200.
  for (const std::string& solver : kFlowSolvers) {
    if (solver == "auto") continue;
    const Decision decision =
        decide(solver, line_network(2, 900, 900), flow_request(0, 1, 100, 16));
    EXPECT_THAT(flow_of(decision).cpu, rates_are({300, 300})) << solver;
    EXPECT_THAT(flow_of(decision).bandwidth, rates_are({300})) << solver;
    EXPECT_NEAR(decision.cost, 90, 1e-9);
  }
}

TEST(FlowRates, AQueueAtFourTimesThePriceGetsHalfTheSurplus) {
  SubstrateData network = line_network(2, 900, 900);
  network.rules.flow_pricing.link_weight = 0.4;
  // 1000/x + 1000/x + 1000/(x/2) = 10 gives x = 400.
  const Decision decision = decide("exact", network, flow_request(0, 1, 100, 11));
  EXPECT_THAT(flow_of(decision).cpu, rates_are({500, 500}));
  EXPECT_THAT(flow_of(decision).bandwidth, rates_are({300}));
  EXPECT_THAT(decision.breakdown, ElementsAre(Pair("node_queue_delay", DoubleNear(5, 1e-9)),
                                              Pair("link_queue_delay", DoubleNear(5, 1e-9)),
                                              Pair("propagation_delay", 1)));
}

TEST(FlowRates, TheOthersMakeUpForAQueueThatIsFull) {
  // The link's surplus of 100 takes 10 ms, which leaves 2 ms for each node.
  const Decision decision = decide("exact", line_network(2, 900, 200), flow_request(0, 1, 100, 15));
  EXPECT_THAT(flow_of(decision).cpu, rates_are({600, 600}));
  EXPECT_THAT(flow_of(decision).bandwidth, rates_are({200}));
}

TEST(FlowRates, OneLinkRateIsHeldToTheNarrowestLink) {
  SubstrateData network = network_of({1100, 1100, 1100}, {{0, 1, 200, 0}, {1, 2, 1100, 0}});
  network.rules.flow_pricing.k = 1e18;
  // At best 3 + 10 + 10 ms with one rate, and 3 + 10 + 1 ms without.
  const Request request = flow_request(0, 2, 100, 18);
  EXPECT_THAT(decide("exact", network, request).rejection.reason, testing::HasSubstr("is 23 ms"));
  network.rules.flow_pricing.per_link_rates = true;
  EXPECT_THAT(flow_of(decide("exact", network, request)).bandwidth, rates_are({200, 600}));
}

TEST(FlowRates, ABudgetMetOnlyWithEverythingFreeIsMet) {
  for (const std::string& solver : kFlowSolvers) {
    const Decision decision =
        decide(solver, line_network(2, 300, 300), flow_request(0, 1, 100, 16));
    EXPECT_THAT(flow_of(decision).cpu, ElementsAre(300, 300)) << solver;
    EXPECT_FALSE(
        decide(solver, line_network(2, 300, 300), flow_request(0, 1, 100, 16 - 1e-9)).accepted());
  }
}

TEST(FlowRates, WhatCostsNothingIsStillNotWasted) {
  SubstrateData network = line_network(2, 900, 900);
  network.rules.flow_pricing = {.node_weight = 0, .link_weight = 0};
  EXPECT_THAT(flow_of(decide("exact", network, flow_request(0, 1, 100, 16))).cpu,
              rates_are({300, 300}));
}

TEST(FlowRates, AFlowWithoutABudgetGetsStableQueues) {
  for (const std::string& solver : kFlowSolvers) {
    for (const double rate : {0.0, 1e9}) {
      EXPECT_TRUE(
          decide(solver, line_network(3, 2e9, 2e9), flow_request(0, 2, rate, 1e300)).accepted())
          << solver;
    }
  }
}

TEST(FlowRates, RoundingNeverBreaksTheBudgetInAnyUnits) {
  detail::Random random(1, "units");
  for (int trial = 0; trial < 60; ++trial) {
    const double unit = std::pow(10.0, random.uniform(3, 12));
    SubstrateData network = line_network(2 + random.below(30), 0, 0);
    for (SubstrateNode& node : network.nodes) node.capacity[0] = unit * random.uniform(2, 3);
    for (SubstrateLink& link : network.links) {
      link = {link.source, link.target, unit * random.uniform(2, 3), random.uniform(0, 0.3)};
    }
    network.rules.flow_pricing.per_link_rates = random.chance(0.5);
    const Request request =
        flow_request(0, network.nodes.size() - 1, unit * random.uniform(), random.uniform(80, 200));
    for (const std::string& solver : kFlowSolvers) {
      const double delay = delay_of(flow_of(decide(solver, network, request)), request.flow().rate,
                                    Substrate(network));
      EXPECT_LE(delay, request.flow().max_delay) << solver << ", trial " << trial;
      EXPECT_GT(delay, request.flow().max_delay * 0.999) << solver << ", trial " << trial;
    }
  }
}

TEST(FlowRates, EverySolversRunVerifiesAndTheLedgerRefusesNothing) {
  for (int seed = 200; seed < 260; ++seed) {
    const Scenario scenario = random_flow_scenario(seed);
    for (const std::string& solver : kFlowSolvers) {
      RunOptions options;
      options.solver = solver;
      const Result result = run(scenario, options);
      EXPECT_EQ(violations_in(scenario, result), "") << solver << ", seed " << seed;
      for (const Decision& decision : result.decisions) {
        EXPECT_NE(decision.rejection.cause, Cause::kInvalid) << decision.rejection.reason;
      }
    }
  }
}

}  // namespace
}  // namespace vnekit::fixtures
