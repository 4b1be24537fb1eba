#include "vnekit/network/centrality.hpp"

#include <gmock/gmock.h>

namespace vnekit::detail {
namespace {

using LinkEnds = std::vector<std::pair<NodeId, NodeId>>;

TEST(Betweenness, CountsThePairsThatANodeJoins) {
  const Graph line(5, LinkEnds{{0, 1}, {1, 2}, {2, 3}, {3, 4}});
  EXPECT_THAT(betweenness(line), testing::ElementsAre(0, 3, 4, 3, 0));
}

TEST(Betweenness, SplitsAPairBetweenItsShortestPaths) {
  // The square 0-1-2-3 with the tail 3-4. Node 0 has half of (1, 3) and of (1, 4).
  const Graph kite(5, LinkEnds{{0, 1}, {1, 2}, {2, 3}, {3, 0}, {3, 4}});
  EXPECT_THAT(betweenness(kite), testing::ElementsAre(1, 0.5, 1, 3.5, 0));
}

TEST(Betweenness, IgnoresPairsWithoutAPath) {
  const Graph parts(6, LinkEnds{{0, 1}, {1, 2}, {3, 4}});
  EXPECT_THAT(betweenness(parts), testing::ElementsAre(0, 1, 0, 0, 0, 0));
  EXPECT_THAT(betweenness(Graph()), testing::IsEmpty());
}

TEST(Betweenness, IsEstimatedFromASampleOnALargeGraph) {
  constexpr int kLeaves = 2000;
  LinkEnds spokes;
  for (NodeId leaf = 1; leaf <= kLeaves; ++leaf) spokes.emplace_back(0, leaf);
  const Graph star(kLeaves + 1, spokes);
  EXPECT_EQ(centrality_sources(star).size(), 256);
  const double pairs = kLeaves * (kLeaves - 1) / 2.0;
  EXPECT_NEAR(betweenness(star)[0], pairs, 0.01 * pairs);
}

}  // namespace
}  // namespace vnekit::detail
