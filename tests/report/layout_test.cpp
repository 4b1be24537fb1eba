#include "vnekit/report/layout.hpp"

#include <cmath>

#include <gtest/gtest.h>

#include "support/fixtures.hpp"

namespace vnekit::detail {
namespace {

double distance_between(Point a, Point b) { return std::hypot(a.x - b.x, a.y - b.y); }

/// A line of nodes, of which the first stand at `locations`.
Layout layout_on_globe(int nodes, const std::vector<GeoPoint>& locations) {
  SubstrateData data = fixtures::line_network(nodes, 1, 1);
  for (std::size_t i = 0; i < locations.size(); ++i) data.nodes[i].location = locations[i];
  return layout_of(Substrate(data));
}

TEST(Layout, LongitudeAndLatitudeComeBeforePlaneCoordinates) {
  SubstrateData data = fixtures::line_network(2, 1, 1);
  data.nodes[0].position = Point{0, 0};
  data.nodes[1].position = Point{3, 4};
  EXPECT_EQ(layout_of(Substrate(data)).kind, LayoutKind::kPlane);
  EXPECT_EQ(layout_of(Substrate(data)).points[1].y, 4);

  data.nodes[0].location = GeoPoint{2, 48};
  data.nodes[1].location = GeoPoint{13, 52};
  EXPECT_EQ(layout_of(Substrate(data)).kind, LayoutKind::kGeographic);
  EXPECT_EQ(layout_of(Substrate(data)).points[1].y, 52);
}

TEST(Layout, ANodeWithoutCoordinatesStandsBetweenItsNeighbours) {
  SubstrateData data = fixtures::line_network(3, 1, 1);
  data.nodes[0].location = GeoPoint{0, 40};
  data.nodes[2].location = GeoPoint{10, 50};
  const Layout layout = layout_of(Substrate(data));
  EXPECT_EQ(layout.guessed, 1);
  EXPECT_EQ(distance_between(layout.points[1], {5, 45}), 0);
}

TEST(Layout, TooFewCoordinatesOrAllAtOneSpotGiveAForceLayout) {
  EXPECT_EQ(layout_on_globe(5, {{0, 0}, {1, 1}}).kind, LayoutKind::kForce);
  EXPECT_EQ(layout_on_globe(2, {{7, 7}, {7, 7}}).kind, LayoutKind::kForce);
}

TEST(Layout, NodesAtOneSpotAreMovedSlightlyApart) {
  const Layout layout = layout_on_globe(3, {{0, 0}, {0, 0}, {10, 0}});
  EXPECT_GT(distance_between(layout.points[0], layout.points[1]), 0.1);
  EXPECT_LT(distance_between(layout.points[0], layout.points[1]), 0.5);
}

TEST(Layout, APacificNetworkIsNotCutAtTheDateLine) {
  EXPECT_EQ(layout_on_globe(2, {{175, -37}, {-158, 21}}).points[1].x, 202);
  EXPECT_EQ(layout_on_globe(3, {{140, 36}, {0, 51}, {-122, 38}}).points[2].x, -122);
}

Graph square_grid(int side) {
  std::vector<std::pair<NodeId, NodeId>> links;
  for (NodeId node = 0; node < side * side; ++node) {
    if (node % side > 0) links.emplace_back(node - 1, node);
    if (node >= side) links.emplace_back(node - side, node);
  }
  return {side * side, links};
}

TEST(ForceLayout, AChainLiesNearlyStraightAcrossThePage) {
  const auto points = force_layout(Substrate(fixtures::line_network(6, 1, 1)).graph());
  EXPECT_NEAR(std::abs(points[5].x - points[0].x), 5, 0.25);
  for (const Point& point : points) EXPECT_NEAR(point.y, 0, 0.3);
}

TEST(ForceLayout, AGridUnfoldsSoThatEverySquareFacesOneWay) {
  constexpr int kSide = 8;
  const auto points = force_layout(square_grid(kSide));
  int clockwise = 0;
  for (NodeId node = 0; node < kSide * (kSide - 1); ++node) {
    if (node % kSide == kSide - 1) continue;
    const Point corner = points[node];
    const Point right = points[node + 1];
    const Point below = points[node + kSide];
    clockwise +=
        (right.x - corner.x) * (below.y - corner.y) > (right.y - corner.y) * (below.x - corner.x);
  }
  EXPECT_TRUE(clockwise == 0 || clockwise == 49) << clockwise;
}

TEST(ForceLayout, UnconnectedNodesKeepApart) {
  const auto points = force_layout(Graph(4, {}));
  for (int a = 0; a < 4; ++a) {
    for (int b = 0; b < a; ++b) EXPECT_GT(distance_between(points[a], points[b]), 1);
  }
}

}  // namespace
}  // namespace vnekit::detail
