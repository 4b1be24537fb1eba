// The tuned kernels against plain versions of the same work.
#include <algorithm>

#include <gtest/gtest.h>

#include "support/fixtures.hpp"
#include "vnekit/simulate/simulation.hpp"
#include "vnekit/solvers/graph/beam/extensions.hpp"
#include "vnekit/solvers/graph/embedding.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit::detail::beam {
namespace {

/// Shows each request of some random runs to `check`, with prices that have followed the run.
void for_random_states(
    const std::function<void(const GraphRequest&, const Ledger&, const Prices&)>& check) {
  for (int seed = 0; seed < 20; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = fixtures::random_graph_scenario(seed, {20, 10, 4});
    Simulation simulation(stream_of(scenario));
    const auto solver = make_solver(scenario.substrate_ptr(), {"random"});
    Prices prices(simulation.ledger());
    while (const RequestPtr request = simulation.next()) {
      prices.update(request->graph(), simulation.ledger());
      check(request->graph(), simulation.ledger(), prices);
      simulation.resolve(solver->place(*request, simulation.ledger()));
    }
  }
}

TEST(LinkPrices, KeepEachHostsWidestLinksUpToDate) {
  for_random_states([](const GraphRequest&, const Ledger& ledger, const Prices& prices) {
    for (NodeId host = 0; host < ledger.substrate().node_count(); ++host) {
      std::vector<float> widths(LinkPrices::kRanks, -1);
      for (const Neighbour next : ledger.substrate().graph().neighbours(host)) {
        widths.push_back(prices.links.unit().scaled(ledger.free_bandwidth()[next.link()]));
      }
      std::sort(widths.rbegin(), widths.rend());
      for (int rank = 0; rank < LinkPrices::kRanks; ++rank) {
        ASSERT_EQ(prices.links.widths(rank)[host], widths[rank]);
      }
    }
  });
}

TEST(HostCosts, BarTheHostsThatTheRulesBarAndThoseWithTooLittleAccess) {
  for_random_states([](const GraphRequest& request, const Ledger& ledger, const Prices& prices) {
    HostCosts costs(prices);
    costs.prepare(request, ledger);
    const Embedding embedding(request, ledger);
    for (int node = 0; node < request.nodes.size(); ++node) {
      for (NodeId host = 0; host < ledger.substrate().node_count(); ++host) {
        const bool connected =
            request.colocate || fits(costs.bandwidth_of(node), prices.links.access()[host]);
        ASSERT_EQ(costs.of(node)[host] != kNever, embedding.can_host(node, host) && connected);
      }
    }
  });
}

TEST(Reach, WithoutAHorizonFindsWhatTheRouterFinds) {
  for_random_states([](const GraphRequest& request, const Ledger& ledger, const Prices& prices) {
    const Substrate& substrate = ledger.substrate();
    Reach reach(substrate, prices.links);
    Router router(substrate.graph(), substrate.delays());
    std::vector<float> costs(substrate.node_count());
    for (const VirtualLink& link : request.links) {
      reach.estimate(0, link, ledger.free_bandwidth(), {costs, 0, 1 << 30}, costs);
      const Rate rate = prices.links.rate(link.bandwidth);
      for (NodeId host = 0; host < costs.size(); ++host) {
        const bool found = router.find_shortest(0, host, ledger.free_bandwidth(), link.limits(),
                                                prices.links.scarcity());
        // Under both limits at once the estimate may be too hopeful, but never too gloomy.
        const bool both = link.max_hops != kAnyHops && link.max_delay != kUnlimited;
        ASSERT_TRUE(found == (costs[host] != kNever) || (both && !found));
        if (!found || link.max_delay != kUnlimited) continue;
        float routed = 0;
        for (const ArcId arc : router.arcs())
          routed += rate.at(prices.links.scarcity()[link_of(arc)]);
        ASSERT_LE(costs[host], routed * 1.0001F);
        ASSERT_GE(costs[host] * 1.0001F, rate.flat * router.arcs().size());
      }
    }
  });
}

TEST(Extensions, AShortlistIsTheHeadOfTheWholeSortedList) {
  int compared = 0;
  for_random_states([&](const GraphRequest& request, const Ledger& ledger, const Prices& prices) {
    HostCosts costs(prices);
    costs.prepare(request, ledger);
    NodeOrder order;
    order.arrange(request, costs, kNone);
    PartialTree tree(ledger.substrate(), prices.links);
    tree.reset(request, ledger.free_bandwidth());
    std::vector<Ranked> beam;
    for (NodeId host = 0; host < ledger.substrate().node_count(); ++host) {
      const float cost = costs.of(order.node_at(0))[host];
      const int partial = tree.extend(PartialTree::kRoot, order.node_at(0), host, cost, {}, kNever);
      if (partial != kNone) beam.push_back({cost, partial});
    }
    if (request.nodes.size() < 2) return;
    Extensions extensions(ledger.substrate(), prices, costs, order, tree);
    extensions.begin_step(request, ledger.free_bandwidth(), beam, 1, 50);
    const auto listed = extensions.shortlist({-kNever, 0, 0}, 1000);
    const std::vector whole(listed.begin(), listed.end());
    if (whole.size() < 8) return;
    const auto few = extensions.shortlist(whole[2], 5);
    ASSERT_EQ(few.size(), 5);
    for (int i = 0; i < 5; ++i) ASSERT_NEAR(few[i].score, whole[3 + i].score, 1e-5);
    ++compared;
  });
  EXPECT_GT(compared, 20);
}

}  // namespace
}  // namespace vnekit::detail::beam
