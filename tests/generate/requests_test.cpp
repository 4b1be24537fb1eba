#include <map>
#include <set>

#include "generate/recipes.hpp"

namespace vnekit::recipes {
namespace {

/// A preset for overlays, moved to a ring so that it needs no file.
Scenario overlays(const std::string& preset, Params overrides = {}) {
  overrides.insert({{"substrate.topology", "ring"}, {"substrate.nodes", "6"}});
  return generate(preset, {1, overrides});
}

TEST(GraphRequests, AMeanDegreeYieldsToTheSizeOfEachRequest) {
  const Scenario scenario = plain({{"requests.topology", "erdos-renyi"},
                                   {"requests.nodes", "deck(1, 3, 50)"},
                                   {"requests.mean_degree", "4"}});
  std::map<int, int> links;
  for (const Request& request : scenario.requests()) {
    links[request.graph().nodes.size()] = request.graph().links.size();
  }
  EXPECT_EQ(links, (std::map<int, int>{{1, 0}, {3, 3}, {50, 100}}));
}

TEST(GraphRequests, SmallGraphsKeepTheirDistributionAmongConnectedOnes) {
  const Scenario scenario = plain({{"requests.count", "2000"},
                                   {"requests.topology", "erdos-renyi"},
                                   {"requests.nodes", "3"},
                                   {"requests.probability", "0.5"}});
  // Three of the eight graphs on three nodes are paths, and one is the triangle.
  const auto links = each(scenario.requests(), [](auto& r) { return r.graph().links.size(); });
  EXPECT_NEAR(share_below(links, 3), 0.75, 0.03);
}

TEST(GraphRequests, ASmallerSideKeepsTheNodesOfARequestTogether) {
  const Scenario scenario = plain({{"substrate.side", "1000"},
                                   {"requests.count", "30"},
                                   {"requests.radius", "7"},
                                   {"requests.side", "10"}});
  std::set<int> regions;
  for (const Request& request : scenario.requests()) {
    const auto& nodes = request.graph().nodes;
    EXPECT_EQ(nodes[0].radius, 7);
    EXPECT_LE(std::abs(nodes[0].position->x - nodes[1].position->x), 10);
    regions.insert(static_cast<int>(nodes[0].position->x / 100));
  }
  EXPECT_GE(regions.size(), 4);
}

TEST(Slices, EachHasFourShareableFunctionsAndKeepsToItsTiers) {
  const Scenario scenario = generate("slices");
  const auto& types = scenario.substrate().rules().vnf_types;
  EXPECT_EQ(types[0].base, Amounts{20});
  for (const Request& request : scenario.requests()) {
    std::map<std::string, int> tiers;
    int shareable = 0;
    for (const VirtualNode& node : request.graph().nodes) {
      ++tiers[node.tiers.value().at(0)];
      EXPECT_FALSE(node.hosts);
      const bool shares = types[node.vnf].shareable;
      shareable += shares;
      EXPECT_NEAR(node.demand[0], shares ? 5 : 25, shares ? 1 : 5);
    }
    EXPECT_EQ(shareable, 4);
    EXPECT_EQ(tiers, (decltype(tiers){{"core", 3}, {"transport", 4}, {"access", 3}}));
  }
}

TEST(Slices, RadioUnitsArePinnedToDifferentRadioHosts) {
  const Scenario scenario =
      generate("slices", {1, {{"requests.tiers.radio", "4"}, {"substrate.tiers.radio", "0.5"}}});
  for (const Request& request : scenario.requests()) {
    std::set<NodeId> hosts;
    for (const VirtualNode& node : request.graph().nodes) {
      if (node.hosts) hosts.insert(node.hosts->begin(), node.hosts->end());
    }
    EXPECT_EQ(hosts.size(), 3);
    for (const NodeId host : hosts) EXPECT_EQ(scenario.substrate().nodes()[host].tier, "radio");
  }
}

TEST(FlowRequests, EveryOrderedPairOfDifferentNodesOccurs) {
  const Scenario scenario = plain({{"requests.kind", "flow"},
                                   {"requests.count", "400"},
                                   {"requests.rate", "7"},
                                   {"requests.max_delay", "30"}});
  std::set<std::pair<NodeId, NodeId>> ends;
  for (const Request& r : scenario.requests()) ends.emplace(r.flow().source, r.flow().target);
  EXPECT_EQ(ends.size(), 6 * 5);
  EXPECT_EQ(scenario.requests()[0].flow().rate, 7);
  EXPECT_EQ(scenario.requests()[0].flow().max_delay, 30);
}

TEST(OverlayRequests, TheLargeSettingHasThePapersSizesAtDifferentNodes) {
  const Scenario scenario = overlays("overlay-large");
  std::map<int, int> sizes;
  for (const Request& request : scenario.requests()) {
    std::set<NodeId> places;
    for (const Site& site : request.overlay().sites) places.insert(site.at);
    ++sizes[places.size()];
    EXPECT_EQ(request.overlay().demands.size(), places.size() * (places.size() - 1));
  }
  EXPECT_EQ(sizes, (std::map<int, int>{{2, 56}, {3, 17}, {4, 7}, {5, 4}}));
}

TEST(OverlayRequests, ASitesTrafficIsSplitEvenly) {
  const Scenario scenario =
      overlays("overlay-small", {{"requests.sites", "4"}, {"requests.site_rate", "6"}});
  EXPECT_EQ(each(scenario.requests()[0].overlay().demands, &Demand::rate),
            std::vector<double>(12, 2));
}

TEST(OverlayRequests, LogicalLinksReachAlongShortestPaths) {
  // Neighbours in this grid are 100 apart, so a diagonal is 200 by path but 141 by air.
  const Scenario scenario =
      overlays("overlay-large", {{"substrate.topology", "grid"},
                                 {"substrate.side", "300"},
                                 {"logical_links.reach", "150"},
                                 {"logical_links.factor", "2"},
                                 {"logical_links.extra", R"([["n5", "n0"]])"}});
  EXPECT_EQ(scenario.substrate().rules().logical_links->size(), 7 + 1);
  EXPECT_EQ(scenario.substrate().logical_link_factor(0, 5), 2);
  EXPECT_EQ(scenario.substrate().logical_link_factor(0, 4), std::nullopt);
}

TEST(Rules, KeysReachTheScenario) {
  const Scenario scenario = plain({{"weights", "{cpu = 2, bandwidth = 3}"},
                                   {"flow_pricing", R"({k = 400, link_rates = "per_link"})"},
                                   {"tariff", "{default = [[1, 2]], link = [[3, 4], [5, 6]]}"},
                                   {"overlay_delay", "printed"}});
  const Rules& rules = scenario.substrate().rules();
  EXPECT_EQ(revenue_of(scenario.requests()[0], scenario.substrate()), 2 * 20 + 3 * 5);
  EXPECT_EQ(rules.flow_pricing.k, 400);
  EXPECT_TRUE(rules.flow_pricing.per_link_rates);
  EXPECT_EQ(class_cost(rules.tariff->access, 1), 2);
  EXPECT_EQ(class_cost(rules.tariff->link, 4), 6);
  EXPECT_EQ(rules.overlay_delay, OverlayDelay::kPrinted);
}

}  // namespace
}  // namespace vnekit::recipes
