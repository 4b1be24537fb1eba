#include <algorithm>
#include <numeric>

#include <gmock/gmock.h>

#include "support/placing.hpp"
#include "vnekit/base/random.hpp"
#include "vnekit/solvers/graph/lanrva/contested_hosts.hpp"

namespace vnekit::detail {
namespace {

using namespace fixtures;

CandidateSets settled(const CandidateSets& sets, const std::vector<double>& demands) {
  return settle_contested_hosts(sets, demands, 5);
}

TEST(ContestedHosts, GoToTheSmallerDemand) {
  EXPECT_EQ(settled({{0, 1, 2}, {1, 2, 3}}, {9, 4}), (CandidateSets{{0}, {1, 2, 3}}));
}

TEST(ContestedHosts, LeaveEveryNodeItsBestThatCanBeSpared) {
  EXPECT_EQ(settled({{3, 1, 2}, {3, 1}}, {1, 2}), (CandidateSets{{1, 2}, {3}}));
  EXPECT_EQ(settled({{3}, {3, 1}, {1, 2}}, {1, 3, 2}), (CandidateSets{{3}, {1}, {2}}));
}

TEST(ContestedHosts, PassAlongAChainToKeepALastCandidate) {
  EXPECT_EQ(settled({{0, 1}, {1, 2}, {2}}, {1, 2, 3}), (CandidateSets{{0}, {1}, {2}}));
}

bool have_hosts_of_their_own(const CandidateSets& sets) {
  std::vector<NodeId> hosts{0, 1, 2, 3, 4};
  const auto contains = [](const std::vector<NodeId>& set, NodeId host) {
    return std::count(set.begin(), set.end(), host) > 0;
  };
  do {
    if (std::equal(sets.begin(), sets.end(), hosts.begin(), contains)) return true;
  } while (std::next_permutation(hosts.begin(), hosts.end()));
  return false;
}

TEST(ContestedHosts, EmptyASetOnlyIfNoDistinctHostsExist) {
  Random random(1, "sets");
  for (int trial = 0; trial < 300; ++trial) {
    CandidateSets sets(2 + random.below(4));
    std::vector<double> demands;
    for (std::vector<NodeId>& set : sets) {
      set = {0, 1, 2, 3, 4};
      random.shuffle(set);
      set.resize(1 + random.below(3));
      demands.push_back(random.below(4));
    }
    const CandidateSets after = settled(sets, demands);
    EXPECT_EQ(std::count(after.begin(), after.end(), std::vector<NodeId>{}) == 0,
              have_hosts_of_their_own(sets));
  }
}

/// The hub n0 with the leaves n1, n2 and n3, whose ranks fall in that order. Only n1 is slow.
SubstrateData slow_best_leaf() {
  return network_of({9, 9, 6, 3}, {{0, 1, 5, 7}, {0, 2, 5, 1}, {0, 3, 5, 1}});
}

Request pair_on_the_hub(double max_delay) {
  Request request = graph_request("r", {2, 1}, {{0, 1, 1, kAnyHops, max_delay}});
  graph_of(request).nodes[0].hosts = {{0}};
  return request;
}

TEST(Lanrva, TakesTheBestCandidateAndNoOther) {
  EXPECT_THAT(hosts_in(proposal_of("lanrva", slow_best_leaf(), pair_on_the_hub(7))),
              testing::ElementsAre(0, 1));
  EXPECT_THAT(refusal_in(proposal_of("lanrva", slow_best_leaf(), pair_on_the_hub(2))),
              testing::StartsWith("delay: link a-b"));
}

TEST(Lanrva, UsesAHostOnTheRimOfTheRadius) {
  SubstrateData network = fixtures::network_of({9, 5}, {{0, 1, 9}});
  network.nodes[0].position = {0.3, 0.4001};
  network.nodes[1].position = {0.3, 0.4};
  Request request = fixtures::graph_request("r", {1});
  fixtures::graph_of(request).nodes[0].position = {0, 0};
  fixtures::graph_of(request).nodes[0].radius = 0.5;
  EXPECT_THAT(hosts_in(proposal_of("lanrva", network, request)), testing::ElementsAre(1));
}

TEST(Lanrva, WithMoreTriesStaysInTheDomainOfTheBestCandidate) {
  SubstrateData network = slow_best_leaf();
  const Params tries{{"tries", "2"}};
  EXPECT_THAT(hosts_in(proposal_of("lanrva", network, pair_on_the_hub(2), tries)),
              testing::ElementsAre(0, 2));
  network.nodes[1].domain = network.nodes[3].domain = "east";
  EXPECT_THAT(hosts_in(proposal_of("lanrva", network, pair_on_the_hub(2), tries)),
              testing::ElementsAre(0, 3));
}

TEST(Lanrva, TakesTheFewestHopsThatKeepTheDelay) {
  const SubstrateData network = network_of(
      {2, 1, 0, 0, 0},
      {{0, 1, 5, 9}, {0, 2, 5, 2}, {2, 1, 5, 2}, {0, 3, 5, 1}, {3, 4, 5, 1}, {4, 1, 5, 1}});
  const Placement expected = GraphPlacement{{0, 1}, {{0, 2, 1}}};
  EXPECT_TRUE(proposal_of("lanrva", network, pair_on_the_hub(4)) == Proposal(expected));
}

TEST(Lanrva, SaysWhenTwoNodesNeedTheSameHost) {
  EXPECT_EQ(refusal_in(proposal_of("lanrva", network_of({9, 1}, {}), graph_request("r", {5, 4}))),
            "capacity: node a: every host with room for it is needed by another node of the "
            "request");
}

TEST(Lanrva, ContestsNoHostWhereNodesMayColocate) {
  Request request = graph_request("r", {5, 4});
  graph_of(request).colocate = true;
  EXPECT_THAT(hosts_in(proposal_of("lanrva", network_of({9, 1}, {}), request)),
              testing::ElementsAre(0, 0));
}

}  // namespace
}  // namespace vnekit::detail
