#include "vnekit/solvers/graph/lanrva/ranks.hpp"

#include <cmath>

#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "vnekit/base/random.hpp"
#include "vnekit/network/centrality.hpp"

namespace vnekit::detail {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;
using Matrix = std::vector<Scores>;

struct Ranked {
  explicit Ranked(const SubstrateData& data) : ledger(make_substrate(data)) {
    network.update(ledger);
  }
  Ledger ledger;
  WeightedNetwork network{ledger.substrate()};
  Geometry geometry = geometry_of(ledger.substrate());
};

/// n0 - n1 - n2 on the corners of a right triangle with the sides 3, 4 and 5.
SubstrateData corner() {
  SubstrateData data = fixtures::network_of({10, 20, 30}, {{0, 1, 1, 1}, {1, 2, 3, 2}});
  data.resources.emplace_back("storage");
  const std::vector<Point> positions{{0, 0}, {3, 0}, {3, 4}};
  const Scores storage{6, 12, 20};
  for (NodeId node = 0; node < 3; ++node) {
    data.nodes[node].position = positions[node];
    data.nodes[node].capacity.push_back(storage[node]);
  }
  return data;
}

/// Eq. (19), R = (1 - d) (I - d M)⁻¹ RB%, by elimination; M is `pull` with columns that sum to 1.
Scores direct_rank(Matrix pull, const Scores& block, double damping) {
  const std::size_t size = block.size();
  for (std::size_t n = 0; n < size; ++n) {
    double sum = 0;
    for (const Scores& row : pull) sum += row[n];
    for (Scores& row : pull) row[n] *= -damping / sum;
    pull[n][n] += 1;
  }
  Scores rank = unit_length(block);
  for (std::size_t pivot = 0; pivot < size; ++pivot) {
    for (std::size_t m = 0; m < size; ++m) {
      const double factor = m == pivot ? 0 : pull[m][pivot] / pull[pivot][pivot];
      for (std::size_t n = 0; n < size; ++n) pull[m][n] -= factor * pull[pivot][n];
      rank[m] -= factor * rank[pivot];
    }
  }
  for (std::size_t m = 0; m < size; ++m) rank[m] *= (1 - damping) / pull[m][m];
  return rank;
}

TEST(Farness, SumsEuclideanDistancesOrElseHops) {
  SubstrateData data = corner();
  EXPECT_THAT(farness(Ranked(data).geometry), ElementsAre(8, 7, 9));
  data.nodes[2].position.reset();
  EXPECT_THAT(farness(Ranked(data).geometry), ElementsAre(3, 2, 3));
}

TEST(LinkInterference, AddsFarnessPerDegreeAtBothEndsOfEachLink) {
  // LI(0, 1) = 8/1 + 7/2 and LI(1, 2) = 7/2 + 9/1.
  EXPECT_THAT(link_interference(Ranked(corner()).geometry), ElementsAre(11.5, 24, 12.5));
}

TEST(LanrvaRank, FollowsTheEquationsOnThreeNodes) {
  const Ranked ranked(corner());
  const LanrvaRank rank(ranked.geometry);
  const Scores block{10 * 6 * 1 * 11.5, 20 * 12 * 4 * 24, 30 * 20 * 3 * 12.5};
  EXPECT_EQ(rank.resource_block(ranked.network), block);
  // Only n1 is a bridge: 12·6/3 + 12·20/4. Its own column goes without NoCe.
  EXPECT_THAT(rank.interaction(ranked.network), Pointwise(DoubleNear(1e-9), {0, 84, 0}));
  const Matrix pull{{0, 24, 0}, {24, 0, 60}, {0, 60, 0}};
  EXPECT_THAT(rank(ranked.network, {0.15, 1e-4}),
              Pointwise(DoubleNear(1e-4), direct_rank(pull, block, 0.15)));
}

TEST(LanrvaRank, ConvergesToTheDirectSolution) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed, "network");
    const int size = 6 + random.below(10);
    SubstrateData data = fixtures::line_network(size, 0, 50);
    data.links.push_back({0, 2 + random.below(size - 2), random.uniform(1, 99)});
    data.resources.emplace_back("storage");
    for (SubstrateNode& node : data.nodes) {
      node.capacity = {random.uniform(1, 99), random.uniform(1, 99)};
      node.position = {random.uniform(0, 200), random.uniform(0, 200)};
    }
    const Ranked ranked(data);
    const Scores bridges = betweenness(ranked.geometry.graph);
    Matrix pull(size, Scores(size, 0));
    for (NodeId m = 0; m < size; ++m) {
      for (NodeId n = 0; n < size; ++n) {
        const SubstrateNode &one = data.nodes[m], &other = data.nodes[n];
        const double distance =
            std::hypot(one.position->x - other.position->x, one.position->y - other.position->y);
        if (m != n) pull[m][n] = bridges[m] * one.capacity[1] * other.capacity[1] / distance;
      }
    }
    const LanrvaRank rank(ranked.geometry);
    for (const double damping : {0.15, 0.85}) {
      EXPECT_THAT(rank(ranked.network, {damping, 1e-11}),
                  Pointwise(DoubleNear(1e-9),
                            direct_rank(pull, rank.resource_block(ranked.network), damping)));
    }
  }
}

TEST(LanrvaRank, CopesWithEqualPositionsNoBridgesAndALoneNode) {
  SubstrateData data = fixtures::network_of({3, 4, 9}, {{0, 1, 5}});
  for (SubstrateNode& node : data.nodes) node.position = {1, 1};
  const Ranked ranked(data);
  const double first = (0.6 + 0.15 * 0.8) / 1.15;  // RB% = (0.6, 0.8, 0), and the ranks sum to 1.4.
  EXPECT_THAT(LanrvaRank(ranked.geometry)(ranked.network, {0.15, 1e-9}),
              Pointwise(DoubleNear(1e-8), {first, 1.4 - first, 0.0}));
}

TEST(NtanrcRank, FallsWithTheSquaresOfDistanceAndDelay) {
  const Ranked ranked(corner());
  const NtanrcRank rank(ranked.geometry);
  const Scores rb{16 * 1 * 11.5, 32 * 4 * 24, 50 * 3 * 12.5};
  EXPECT_EQ(rank.resource_block(ranked.network), rb);
  const double k01 = rb[0] * rb[1] / (9 * 1), k12 = rb[1] * rb[2] / (16 * 4);
  const double k02 = rb[0] * rb[2] / (25 * 9);
  EXPECT_THAT(rank(ranked.network),
              Pointwise(DoubleNear(1e-4),
                        direct_rank({{0, k01, k02}, {k01, 0, k12}, {k02, k12, 0}}, rb, 0.85)));
}

TEST(Nearness, TakesTheLeastDelayAmongThePathsWithTheFewestHops) {
  const Ranked square(
      fixtures::network_of({1, 1, 1, 1}, {{0, 1, 1, 1}, {1, 2, 1, 9}, {0, 3, 1, 2}, {3, 2, 1, 3}}));
  const Nearness nearness(square.geometry, Nearness::Law::kInverseSquares);
  EXPECT_THAT(nearness.spread(Scores{1, 0, 0, 0}),
              Pointwise(DoubleNear(1e-12), {0.0, 1.0, 1.0 / (4 * 25), 1.0 / 4}));
}

TEST(Nearness, ReachesOnlyTheNearestNodesOfALargeNetwork) {
  const int size = Nearness::kMostInFull + 1;
  const Ranked line(fixtures::line_network(size, 1, 1));
  const Nearness nearness(line.geometry, Nearness::Law::kInverseDistance);
  Scores middle(size, 0);
  middle[1000] = 1;
  const Scores reach = nearness.spread(middle);
  EXPECT_EQ(reach[1000 - 32], 1.0 / 32);
  EXPECT_EQ(reach[1000 + 32], 1.0 / 32);
  EXPECT_EQ(reach[1000 + 33], 0);
  EXPECT_EQ(nearness.gather(middle)[1004], 0.25);
}

}  // namespace
}  // namespace vnekit::detail
