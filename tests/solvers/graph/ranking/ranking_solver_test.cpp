#include "vnekit/solvers/graph/ranking/ranking_solver.hpp"

#include <cmath>

#include <gmock/gmock.h>

#include "support/placing.hpp"
#include "vnekit/solvers/graph/ranking/weighted_network.hpp"

namespace vnekit::detail {
namespace {

using namespace fixtures;
using testing::ElementsAre;
using testing::HasSubstr;

Proposal with_scores(const Scores& scores, const SubstrateData& network, const Request& request) {
  const Ledger ledger(make_substrate(network));
  return make_ranking_solver([&](const Request&, const Ledger&) { return scores; })
      ->place(validated(request, ledger.substrate()), ledger);
}

TEST(RankingSolver, GivesTheLargestNodeTheBestHostThatFits) {
  const SubstrateData network = network_of({9, 3, 9}, {{0, 1, 5}, {1, 2, 5}});
  const Request request = graph_request("r", {2, 4}, {{0, 1, 1}});
  EXPECT_THAT(hosts_in(with_scores({1, 3, 2}, network, request)), ElementsAre(1, 2));
}

TEST(RankingSolver, TakesTheFirstOfEqualHostsEvenAtMinusInfinity) {
  const Scores hopeless(3, -kUnlimited);
  EXPECT_THAT(hosts_in(with_scores(hopeless, line_network(3, 5, 5), graph_request("r", {1}))),
              ElementsAre(0));
}

TEST(RankingSolver, RoutesTheLargestLinkFirst) {
  // Only the direct link can carry 8, and the detour can still carry 3.
  const SubstrateData network = network_of({1, 1, 0}, {{0, 1, 8}, {0, 2, 3}, {2, 1, 3}});
  const Request request = graph_request("r", {1, 1}, {{0, 1, 3}, {0, 1, 8}});
  const Placement expected = GraphPlacement{{0, 1}, {{0, 2, 1}, {0, 1}}};
  EXPECT_TRUE(with_scores({2, 1, 0}, network, request) == Proposal(expected));
}

TEST(RankingSolver, NamesTheNodeOrLinkThatFails) {
  const SubstrateData network = line_network(2, 5, 5);
  EXPECT_THAT(refusal_in(with_scores({0, 0}, network, graph_request("r", {1, 6}))),
              HasSubstr("capacity: node b"));
  EXPECT_THAT(refusal_in(with_scores({0, 0}, network, graph_request("r", {1, 1}, {{0, 1, 6}}))),
              HasSubstr("bandwidth: link a-b"));
}

TEST(RankingSolver, RefusesWhatItCannotRank) {
  const SubstrateData network = line_network(2, 5, 5);
  const auto error_with = [&](const Scores& scores, const Request& request) {
    return input_error_of([&] { with_scores(scores, network, request); });
  };
  EXPECT_THAT(error_with({1}, graph_request("r", {1})), HasSubstr("each of the 2 hosts"));
  EXPECT_THAT(error_with({1, NAN}, graph_request("r", {1})), HasSubstr("NaN for host n1"));
  EXPECT_THAT(error_with({1, 2}, {"f", FlowRequest{0, 1, 1, 1}}), HasSubstr("not flow requests"));
  EXPECT_THAT(input_error_of([] { make_ranking_solver({}); }), HasSubstr("needs a function"));
}

TEST(WeightedNetwork, ShowsWhatIsFreeWithoutUnlimitedLinks) {
  Ledger ledger(make_substrate(network_of({5, 6, 7}, {{0, 1, 9}, {1, 2, kUnlimited}})));
  ledger.commit(validated(graph_request("r", {1, 2}, {{0, 1, 4}}), ledger.substrate()),
                GraphPlacement{{0, 1}, {{0, 1}}});
  WeightedNetwork network(ledger.substrate());
  network.update(ledger);
  EXPECT_THAT(network.resources(), ElementsAre(4, 4, 7));
  EXPECT_THAT(network.strength(), ElementsAre(5, 5, 0));
}

TEST(WeightedNetwork, StandsInForAmountsThatAreMissingEverywhere) {
  SubstrateData data = network_of({5, 6, 7}, {{0, 1, kUnlimited}, {1, 2, kUnlimited}});
  data.resources = {"gpu"};
  const Ledger ledger(make_substrate(data));
  WeightedNetwork network(ledger.substrate());
  network.update(ledger);
  EXPECT_THAT(network.strength(), ElementsAre(1, 2, 1));
  EXPECT_THAT(network.resource("cpu"), ElementsAre(5, 6, 7));
  EXPECT_THAT(network.resource("storage"), ElementsAre(1, 1, 1));
}

TEST(WeightedNetwork, CountsAFunctionsBaseAsDemand) {
  SubstrateData data = line_network(2, 9, 9);
  data.rules.vnf_types = {{"mme", {4}, true}};
  const Ledger ledger(make_substrate(data));
  Request request = graph_request("r", {1, 2});
  graph_of(request).nodes[0].vnf = 0;
  const Embedding embedding(request.graph(), ledger);
  EXPECT_THAT(WeightedNetwork(embedding).resources(), ElementsAre(5, 2));
}

}  // namespace
}  // namespace vnekit::detail
