#include <gmock/gmock.h>

#include "support/placing.hpp"
#include "vnekit/simulate/plan.hpp"
#include "vnekit/simulate/run.hpp"
#include "vnekit/solvers/graph/slices/importance.hpp"

namespace vnekit::detail {
namespace {

using fixtures::graph_of;
using fixtures::graph_request;
using fixtures::hosts_in;
using fixtures::proposal_of;
using testing::DoubleEq;
using testing::ElementsAre;
using testing::HasSubstr;

using Pairs = std::vector<std::pair<NodeId, NodeId>>;

Request pinned(Request request, int node, std::vector<NodeId> hosts) {
  graph_of(request).nodes[node].hosts = std::move(hosts);
  return request;
}

Request of_type(Request request, int node, int type) {
  graph_of(request).nodes[node].vnf = type;
  return request;
}

/// Where the second request's nodes go, when one user of the shared type 0 stands on `host`.
std::vector<NodeId> hosts_beside_instance(const std::string& solver, SubstrateData network,
                                          NodeId host, const Request& request) {
  network.rules.vnf_types = {{"amf", {10}, true}};
  RunOptions options;
  options.solver = solver;
  const Request first = pinned(of_type(graph_request("first", {1}), 0, 0), 0, {host});
  const Result result = run(Scenario(make_substrate(network), {first, request}), options);
  return std::get<GraphPlacement>(result.decisions[1].placement.value()).hosts;
}

TEST(SliceImportance, SumsThreeScaledCentralities) {
  // An end: degree 1/3, no betweenness, closeness 3/6. Inside: 2/3, 2 of 3 pairs, 3/4.
  const Scores importance = topology_importance(Graph(4, Pairs{{0, 1}, {1, 2}, {2, 3}}));
  EXPECT_THAT(importance, ElementsAre(DoubleEq(5.0 / 6), DoubleEq(25.0 / 12), DoubleEq(25.0 / 12),
                                      DoubleEq(5.0 / 6)));
  EXPECT_THAT(topology_importance(Graph(1, Pairs{})), ElementsAre(0));
}

TEST(SliceImportance, PriorityWeighsResourcesBandwidthAndSharing) {
  SubstrateData network = fixtures::line_network(2, 50, 50);
  network.rules.vnf_types = {{"amf", {10}, true}};
  const SubstratePtr substrate = make_substrate(network);
  const Request slice =
      validated(of_type(graph_request("s", {3, 4}, {{0, 1, 5}}), 0, 0), *substrate);
  // Resources 17, bandwidth 5, and a base of 10 on a node whose TI is 2.
  EXPECT_EQ(slice_priority(Embedding(slice.graph(), Ledger(substrate)), {1, 100, 1000}), 20517);
}

TEST(Svm, TheRootTakesTheMostImportantHostAndTheChildOneNextToIt) {
  const auto network =
      fixtures::network_of({50, 10, 40, 10, 60}, {{0, 1, 9}, {1, 2, 9}, {2, 3, 10}, {3, 4, 9}});
  EXPECT_THAT(hosts_in(proposal_of("svm", network, graph_request("r", {2, 8}, {{0, 1, 1}}))),
              ElementsAre(3, 2));
}

TEST(Svm, AShareableNodePrefersAHostThatRunsItsType) {
  const SubstrateData line = fixtures::line_network(5, 40, 9);
  const Request root = of_type(graph_request("r", {2}), 0, 0);
  EXPECT_THAT(hosts_beside_instance("svm", line, 4, root), ElementsAre(4));
  EXPECT_THAT(hosts_beside_instance("svm", line, 4, graph_request("r", {2})), ElementsAre(2));
  // A child does so only within h hops of its parent.
  const Request child = of_type(graph_request("r", {20, 2}, {{0, 1, 1}}), 1, 0);
  EXPECT_THAT(hosts_beside_instance("svm", line, 3, child), ElementsAre(2, 3));
  EXPECT_THAT(hosts_beside_instance("svm", line, 4, child), ElementsAre(2, 1));
}

TEST(Svm, TheHopLimitRejectsWhatALargerOneAccepts) {
  const SubstrateData line = fixtures::line_network(3, 9, 9);
  const Request request = pinned(pinned(graph_request("r", {2, 1}, {{0, 1, 1}}), 0, {0}), 1, {2});
  EXPECT_THAT(fixtures::refusal_in(proposal_of("svm", line, request)),
              HasSubstr("h = 1 hops from node a"));
  EXPECT_THAT(hosts_in(proposal_of("svm", line, request, {{"h", "2"}})), ElementsAre(0, 2));
}

TEST(Svm, ACandidateWhoseLinkIsTooSlowGivesWayToTheNext) {
  const auto star = fixtures::network_of({50, 40, 10}, {{0, 1, 9, 7}, {0, 2, 9, 1}});
  const Request request = graph_request("r", {5, 1}, {{0, 1, 1, kAnyHops, 3}});
  EXPECT_THAT(hosts_in(proposal_of("svm", star, request)), ElementsAre(0, 2));
}

TEST(Svm, AnEarlierNodeMovesOnlyIfBacktracksAreAllowed) {
  const SubstrateData line = fixtures::line_network(5, 9, 9);
  const Request request = pinned(graph_request("r", {2, 1}, {{0, 1, 1}}), 1, {0});
  EXPECT_THAT(hosts_in(proposal_of("svm", line, request)), ElementsAre());
  EXPECT_THAT(hosts_in(proposal_of("svm", line, request, {{"backtracks", "1"}})),
              ElementsAre(1, 0));
}

TEST(Svm, APlanTakesTheLargestSliceFirst) {
  const Scenario scenario(make_substrate(fixtures::network_of({10}, {})),
                          {graph_request("small", {4}), graph_request("large", {8})});
  const Result result = plan(scenario, {"svm"});
  EXPECT_FALSE(result.decisions[0].accepted());
  EXPECT_TRUE(result.decisions[1].accepted());
}

TEST(ChainShare, ReusesAnInstanceUnlessTheWayThereCostsMore) {
  const SubstrateData line = fixtures::line_network(5, 40, 9);
  const auto chain = [](double bandwidth) {
    return of_type(pinned(graph_request("r", {1, 1}, {{0, 1, bandwidth}}), 0, {0}), 1, 0);
  };
  // Four hops to the instance, against one hop and a base of 10.
  EXPECT_THAT(hosts_beside_instance("chain-share", line, 4, chain(3)), ElementsAre(0, 4));
  EXPECT_THAT(hosts_beside_instance("chain-share", line, 4, chain(4)), ElementsAre(0, 1));
}

TEST(ChainShare, WalksFromOneEndWhateverTheOrderInTheFile) {
  const Request chain = graph_request("r", {1, 1, 1}, {{1, 0, 1}, {0, 2, 1}});
  EXPECT_THAT(hosts_in(proposal_of("chain-share", fixtures::line_network(3, 9, 9), chain)),
              ElementsAre(1, 0, 2));
}

TEST(SliceSolvers, KeepEveryRule) {
  for (int seed = 0; seed < 40; ++seed) {
    const Scenario scenario = fixtures::random_graph_scenario(seed);
    RunOptions options;
    options.solver = seed % 2 ? "svm" : "chain-share";
    if (seed % 4 == 1) options.params = {{"h", "2"}, {"backtracks", "5"}};
    for (const Result& result : {run(scenario, options), plan(scenario, options)}) {
      EXPECT_EQ(fixtures::violations_in(scenario, result), "") << seed;
      for (const Decision& decision : result.decisions) {
        EXPECT_NE(decision.rejection.cause, Cause::kInvalid) << decision.rejection.reason;
        EXPECT_EQ(decision.rejection.reason.empty(), decision.accepted());
      }
    }
  }
}

}  // namespace
}  // namespace vnekit::detail
