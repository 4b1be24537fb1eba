#include <gmock/gmock.h>

#include "support/placing.hpp"
#include "vnekit/milp/model.hpp"
#include "vnekit/solvers/graph/baselines/baselines.hpp"
#include "vnekit/solvers/graph/baselines/vine_relaxation.hpp"

namespace vnekit::detail {
namespace {

/// The program as it is usually written, with a variable for each virtual link on each arc.
milp::Model arc_program(const Embedding& embedding) {
  const GraphRequest& request = embedding.request();
  const Graph& graph = embedding.substrate().graph();
  const int hosts = graph.node_count();
  milp::Model model;
  std::vector<milp::Terms> on_link(graph.link_count());
  std::vector<milp::Terms> on_meta_edge(request.nodes.size() * hosts);
  std::vector<double> strength(request.nodes.size(), 0);
  for (const VirtualLink& link : request.links) {
    std::vector<milp::Terms> inflow(hosts);
    for (ArcId arc = 0; arc < 2 * graph.link_count(); ++arc) {
      const double free = embedding.free_bandwidth()[link_of(arc)];
      if (free == 0) continue;
      const milp::Variable flow = model.add_continuous(0, kUnlimited, 1 / free);
      on_link[link_of(arc)].push_back({flow});
      inflow[graph.head(arc)].push_back({flow, 1});
      inflow[graph.tail(arc)].push_back({flow, -1});
    }
    for (const int end : {link.source, link.target}) {
      strength[end] += link.bandwidth;
      milp::Terms total;
      for (const NodeId host : embedding.candidates(end)) {
        total.push_back({model.add_continuous(0, kUnlimited, 0)});
        on_meta_edge[end * hosts + host].push_back(total.back());
        inflow[host].push_back({total.back().variable, end == link.source ? 1.0 : -1.0});
      }
      model.equal(total, link.bandwidth);
    }
    for (const milp::Terms& terms : inflow) model.equal(terms, 0);
  }
  for (LinkId link = 0; link < graph.link_count(); ++link) {
    model.at_most(on_link[link], embedding.free_bandwidth()[link]);
  }
  std::vector<milp::Terms> on_host(hosts);
  for (int node = 0; node < request.nodes.size(); ++node) {
    milp::Terms total;
    for (const NodeId host : embedding.candidates(node)) {
      total.push_back({model.add_continuous(0, 1, share_of_free(embedding, node, host))});
      on_host[host].push_back(total.back());
      on_meta_edge[node * hosts + host].push_back({total.back().variable, -strength[node]});
      model.at_most(on_meta_edge[node * hosts + host], 0);
    }
    model.equal(total, 1);
  }
  for (const milp::Terms& terms : on_host) model.at_most(terms, request.colocate ? kUnlimited : 1);
  return model;
}

TEST(VineRelaxation, CostsWhatTheProgramOverAllArcsCosts) {
  int compared = 0;
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    const Scenario scenario = fixtures::random_graph_scenario(seed);
    const Ledger ledger(scenario.substrate_ptr());
    for (const Request& request : scenario.requests()) {
      const Embedding embedding(request.graph(), ledger);
      const milp::Solution plain = milp::solve_relaxation(arc_program(embedding));
      if (plain.status != milp::Status::kOptimal) continue;
      EXPECT_NEAR(relax_vine(embedding).cost, plain.objective, 1e-5) << seed << " " << request.id;
      ++compared;
    }
  }
  EXPECT_GT(compared, 50);
}

TEST(VineRelaxation, SplitsAFlowThatNoSingleHostCanReceive) {
  // Node a can only stand on n0, whose links carry 6 and 4 of the 10 that it sends.
  const Ledger ledger(make_substrate(fixtures::network_of({8, 2, 4}, {{0, 1, 6}, {0, 2, 4}})));
  const Request request = fixtures::graph_request("r", {8, 1}, {{0, 1, 10}});
  const VineRelaxation relaxed = relax_vine(Embedding(request.graph(), ledger));
  EXPECT_NEAR(relaxed.meta_edges[0][0].assignment, 1, 1e-6);
  EXPECT_NEAR(relaxed.meta_edges[1][1].assignment, 0.6, 1e-6);
  EXPECT_NEAR(relaxed.meta_edges[1][2].flow, 4, 1e-6);
  EXPECT_NEAR(relaxed.cost, 1 + 0.6 / 2 + 0.4 / 4 + 2, 1e-6);
}

TEST(VineSp, WeighsAHostsRoomAgainstThePathToIt) {
  // For b, n1 costs 1/2 + 4/10 and n2 costs 1/5 + 8/10.
  const SubstrateData network = fixtures::network_of({8, 2, 5}, {{0, 1, 10}, {1, 2, 10}});
  const auto hosts_with = [&](double bandwidth) {
    const Request request = fixtures::graph_request("r", {8, 1}, {{0, 1, bandwidth}});
    return fixtures::hosts_in(fixtures::proposal_of("vine-sp", network, request));
  };
  EXPECT_THAT(hosts_with(4), testing::ElementsAre(0, 1));
  EXPECT_THAT(hosts_with(2), testing::ElementsAre(0, 2));
}

}  // namespace
}  // namespace vnekit::detail
