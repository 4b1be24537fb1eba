#include "vnekit/solvers/graph/baselines/baselines.hpp"

#include <cmath>
#include <map>

#include <gmock/gmock.h>

#include "support/placing.hpp"

namespace vnekit::detail {
namespace {

using namespace fixtures;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

Scores rank_on(const SubstrateData& data, Ranking ranking) {
  const Ledger ledger(make_substrate(data));
  WeightedNetwork network(ledger.substrate());
  network.update(ledger);
  return ranking(network);
}

/// C = (10, 20, 30) and S = (1, 4, 3).
SubstrateData uneven_line() { return network_of({10, 20, 30}, {{0, 1, 1}, {1, 2, 3}}); }

TEST(LocalRanks, GreedyCountsCpuAndNrmEveryResource) {
  SubstrateData network = uneven_line();
  network.resources.emplace_back("flow");
  network.nodes[1].capacity.push_back(5);
  EXPECT_THAT(rank_on(network, greedy_rank), ElementsAre(10, 80, 90));
  EXPECT_THAT(rank_on(network, nrm_rank), ElementsAre(10, 100, 90));
}

TEST(Grc, SolvesItsEquation) {
  const double middle = 0.9 / 1.85;  // r = 0.15 / 3 + 0.85 (1 - r)
  EXPECT_THAT(rank_on(uneven_line(), grc_rank),
              Pointwise(DoubleNear(1e-5),
                        {0.025 + 0.85 * middle / 4, middle, 0.075 + 0.85 * middle * 3 / 4}));
}

Scores plain_grc(const WeightedNetwork& network, const Substrate& substrate) {
  const Scores capacity = shares(network.resources());
  Scores rank = capacity;
  for (double change = 1; change >= 1e-9;) {
    Scores next;
    for (const double share : capacity) next.push_back(0.15 * share);
    for (const SubstrateLink& link : substrate.links()) {
      const double sent = 0.85 * link.bandwidth;
      next[link.source] += sent * rank[link.target] / network.strength()[link.target];
      next[link.target] += sent * rank[link.source] / network.strength()[link.source];
    }
    change = std::sqrt(squared_distance(rank, next));
    rank = next;
  }
  return rank;
}

TEST(Grc, AgreesWithRepeatingItsFormula) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SubstrateData data = random_graph_scenario(seed, {.most_hosts = 40}).substrate().data();
    for (SubstrateLink& link : data.links) link.bandwidth = 1 + std::min(link.bandwidth, 50.0);
    const Ledger ledger(make_substrate(data));
    WeightedNetwork network(ledger.substrate());
    network.update(ledger);
    EXPECT_THAT(grc_rank(network),
                Pointwise(DoubleNear(3e-5), plain_grc(network, ledger.substrate())));
  }
}

TEST(RandomWalk, GivesTheWalksStationaryShares) {
  const double middle = (0.15 * 80 / 180 + 0.85) / 1.85;  // H = (10, 80, 90)
  EXPECT_THAT(rank_on(uneven_line(), random_walk_rank),
              Pointwise(DoubleNear(1e-5), {0.15 * 10 / 180 + 0.85 * middle * 0.1, middle,
                                           0.15 * 90 / 180 + 0.85 * middle * 0.9}));
}

TEST(RandomWalk, JumpsFromANodeWhoseNeighboursHaveNothingFree) {
  const SubstrateData network = network_of({1, 0, 3}, {{0, 1, 2}, {1, 2, 2}});
  EXPECT_THAT(rank_on(network, random_walk_rank), Pointwise(DoubleNear(1e-9), {0.25, 0.0, 0.75}));
}

TEST(RandomHosts, PicksEvenlyAmongThoseThatFit) {
  const Ledger ledger(make_substrate(network_of({5, 1, 5, 5}, {})));
  const Request request = graph_request("r", {2});
  const auto solver = make_solver(ledger.substrate_ptr(), {.solver = "random"});
  std::map<NodeId, int> picks;
  for (int draw = 0; draw < 900; ++draw) ++picks[hosts_in(solver->place(request, ledger)).at(0)];
  EXPECT_FALSE(picks.contains(1));
  for (const NodeId host : {0, 2, 3}) EXPECT_NEAR(picks[host], 300, 60);
}

TEST(Rcr, TakesTheHostOfWhichItNeedsTheLeastShare) {
  SubstrateData network = network_of({100, 30}, {});
  network.resources.emplace_back("flow");
  network.nodes[0].capacity.push_back(10);  // 10/100 + 5/10
  network.nodes[1].capacity.push_back(30);  // 10/30 + 5/30
  Request request = graph_request("r", {10});
  graph_of(request).nodes[0].demand.push_back(5);
  EXPECT_THAT(hosts_in(proposal_of("rcr", network, request)), ElementsAre(1));
}

TEST(RwBfs, PrefersAHostNextToTheParentsWhereRwGoesByRank) {
  const SubstrateData network = network_of({2, 1, 90, 50}, {{0, 1, 9}, {1, 2, 9}, {2, 3, 9}});
  Request request = graph_request("r", {2, 1}, {{0, 1, 1}});
  graph_of(request).nodes[0].hosts = {{0}};
  EXPECT_THAT(hosts_in(proposal_of("rw", network, request)), ElementsAre(0, 2));
  EXPECT_THAT(hosts_in(proposal_of("rw-bfs", network, request)), ElementsAre(0, 1));
}

TEST(RwBfs, StepsBackFromADeadEndWithinItsBudget) {
  // The best host has only a thin link, which shows when the second node's turn comes.
  const SubstrateData network = network_of({900, 4, 3, 3}, {{0, 1, 4}, {2, 3, 5}});
  const Request request = graph_request("r", {3, 2}, {{0, 1, 5}});
  EXPECT_THAT(hosts_in(proposal_of("rw-bfs", network, request)), ElementsAre(2, 3));
  EXPECT_THAT(refusal_in(proposal_of("rw-bfs", network, request, {{"backtracks", "0"}})),
              testing::HasSubstr("no host with room for it has paths"));
}

}  // namespace
}  // namespace vnekit::detail
