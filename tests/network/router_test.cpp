#include "vnekit/network/router.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "vnekit/base/random.hpp"
#include "vnekit/network/traversal.hpp"

namespace vnekit {
namespace {

using Ends = std::vector<std::pair<NodeId, NodeId>>;

TEST(Router, KeepsASlowShortWalkWhenOnlyItMeetsTheHopLimit) {
  // To node 2: directly with delay 5, or through node 1 with delay 2. Then on to 4 through 3.
  const Graph graph(5, Ends{{0, 2}, {0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}});
  const std::vector<double> delay{5, 1, 1, 1, 1, 99};
  const std::vector<double> free(6, 10);
  Router router(graph, delay);
  ASSERT_TRUE(router.find_shortest(0, 4, free, {10, 3, 7}));
  EXPECT_EQ(router.path(), (Path{0, 2, 3, 4}));
  ASSERT_TRUE(router.find_shortest(0, 4, free, {10, 4, 6}));
  EXPECT_EQ(router.path(), (Path{0, 1, 2, 3, 4}));
  EXPECT_FALSE(router.find_shortest(0, 4, free, {10, 3, 6}));
  EXPECT_FALSE(router.find_shortest(0, 4, free, {11}));
}

struct Sums {
  int hops = 0;
  double delay = 0;
  double price = 0;
};

struct RoutingCase {
  explicit RoutingCase(int seed) {
    detail::Random random(seed, "routing");
    const int nodes = 2 + random.below(7);
    Ends ends;
    for (NodeId a = 0; a < nodes; ++a) {
      for (NodeId b = 0; b < a; ++b) {
        if (!random.chance(0.45)) continue;
        ends.emplace_back(a, b);
        for (auto* values : {&free, &delay, &price}) values->push_back(random.below(8));
      }
    }
    graph = Graph(nodes, ends);
    to = random.below(nodes);
    limits.bandwidth = random.below(4);
    if (random.chance(0.5)) limits.max_hops = random.below(5);
    if (random.chance(0.5)) limits.max_delay = random.below(12);
  }

  /// Lists every simple path that keeps the limits.
  void extend(Path path, Sums sums, std::vector<Sums>& found) const {
    if (sums.hops > limits.max_hops || sums.delay > limits.max_delay) return;
    if (path.back() == to) return found.push_back(sums);
    for (const Neighbour next : graph.neighbours(path.back())) {
      const LinkId link = next.link();
      if (free[link] < limits.bandwidth || std::count(path.begin(), path.end(), next.node))
        continue;
      path.push_back(next.node);
      extend(path, {sums.hops + 1, sums.delay + delay[link], sums.price + price[link]}, found);
      path.pop_back();
    }
  }

  Sums checked(const Router& router) const {
    Sums sums;
    NodeId at = 0;
    for (const ArcId arc : router.arcs()) {
      EXPECT_EQ(graph.tail(arc), at);
      EXPECT_GE(free[link_of(arc)], limits.bandwidth);
      at = graph.head(arc);
      sums = {sums.hops + 1, sums.delay + delay[link_of(arc)], sums.price + price[link_of(arc)]};
    }
    Path path = router.path();
    std::sort(path.begin(), path.end());
    EXPECT_EQ(std::adjacent_find(path.begin(), path.end()), path.end());
    EXPECT_EQ(at, to);
    EXPECT_LE(sums.hops, limits.max_hops);
    EXPECT_LE(sums.delay, limits.max_delay);
    return sums;
  }

  Graph graph;
  std::vector<double> free, delay, price;
  NodeId to;
  PathLimits limits;
};

TEST(Router, AgreesWithListingEveryPath) {
  int feasible = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const RoutingCase given(seed);
    std::vector<Sums> paths;
    given.extend({0}, {}, paths);
    std::pair<int, double> shortest(kAnyHops, 0);
    double cheapest = kUnlimited;
    for (const Sums& path : paths) {
      shortest = std::min(shortest, {path.hops, path.price});
      cheapest = std::min(cheapest, path.price);
    }
    Router router(given.graph, given.delay);
    ASSERT_EQ(router.find_shortest(0, given.to, given.free, given.limits), !paths.empty());
    if (!paths.empty()) {
      EXPECT_EQ(given.checked(router).hops, shortest.first);
    }
    ASSERT_EQ(router.find_cheapest(0, given.to, given.free, given.price, given.limits),
              !paths.empty());
    if (paths.empty()) continue;
    ++feasible;
    EXPECT_EQ(given.checked(router).price, cheapest);
    if (given.limits.max_delay != kUnlimited) continue;
    ASSERT_TRUE(router.find_shortest(0, given.to, given.free, given.limits, given.price));
    const Sums found = given.checked(router);
    EXPECT_EQ(std::pair(found.hops, found.price), shortest);
  }
  EXPECT_GT(feasible, 500);
}

TEST(Traversal, MeasuresHopsWidthsAndComponents) {
  const Graph graph(5, Ends{{0, 1}, {1, 2}, {0, 2}, {3, 4}});
  const std::vector<double> free{7, 5, 2, 9};
  EXPECT_EQ(detail::hop_distances(graph, 0), (std::vector{0, 1, 1, kNone, kNone}));
  EXPECT_EQ(detail::hop_distances(graph, 0, free, 3), (std::vector{0, 1, 2, kNone, kNone}));
  EXPECT_EQ(detail::widest_path(graph, 0, 2, free), 5);
  EXPECT_EQ(detail::widest_path(graph, 0, 4, free), -1);
  EXPECT_EQ(detail::components(graph), (std::vector{0, 0, 0, 1, 1}));
}

TEST(Traversal, ShortestPathsFollowTheLengthOfEachDirection) {
  const Graph graph(3, Ends{{0, 1}, {1, 2}, {0, 2}});
  const std::vector<double> length{1, 1, 1, 1, 5, 1};
  EXPECT_EQ(detail::shortest_paths(graph, 0, length).path_to(graph, 2), (Path{0, 1, 2}));
  EXPECT_EQ(detail::shortest_paths(graph, 2, length).path_to(graph, 0), (Path{2, 0}));
}

}  // namespace
}  // namespace vnekit
