// The C++ samples of the manual; tests/python/test_docs.py checks that they are quoted faithfully.
#include <gtest/gtest.h>
#include <vnekit/solvers/graph/ranking/ranking_solver.hpp>
#include <vnekit/vnekit.hpp>

namespace {

vnekit::SubstratePtr two_hosts() {
  return vnekit::make_substrate({.resources = {"cpu"},
                                 .nodes = {{"a", {20}}, {"b", {50}}},
                                 .links = {{.source = 0, .target = 1, .bandwidth = 100}}});
}

TEST(Manual, RunsAScenario) {
  const vnekit::Scenario scenario = vnekit::load("examples/backbone.json");
  vnekit::RunOptions options;
  options.solver = "grc";
  const vnekit::Result result = vnekit::run(scenario, options);
  const std::vector<vnekit::Violation> broken = vnekit::verify(scenario, result);
  const std::string page = vnekit::report(scenario, {result});

  EXPECT_GT(result.summary.accepted, 0);
  EXPECT_TRUE(broken.empty());
  EXPECT_NE(page.find("grc"), std::string::npos);
}

TEST(Manual, PlacesAndReleasesOneRequest) {
  const vnekit::SubstratePtr substrate = two_hosts();
  double cost = 0;

  vnekit::GraphRequest shop;
  shop.nodes = {{.id = "web", .demand = {10}}, {.id = "db", .demand = {30}}};
  shop.links = {{.source = 0, .target = 1, .bandwidth = 25}};
  const vnekit::Request request = vnekit::validated({.id = "shop", .body = shop}, *substrate);

  vnekit::Ledger ledger(substrate);
  const auto solver = vnekit::make_solver(substrate, {.solver = "auto"});
  const vnekit::Proposal proposal = solver->place(request, ledger);
  if (const auto* placement = std::get_if<vnekit::Placement>(&proposal)) {
    const auto receipt = std::get<vnekit::Receipt>(ledger.commit(request, *placement));
    cost = receipt.cost;
    ledger.release(receipt.ticket);
  }

  EXPECT_EQ(cost, 10 + 30 + 25);
  EXPECT_EQ(ledger.free(1, 0), 50);
}

TEST(Manual, RanksHostsByFreeCpu) {
  auto most_cpu =
      vnekit::make_ranking_solver([](const vnekit::Request&, const vnekit::Ledger& ledger) {
        const auto free = ledger.free_capacity(ledger.substrate().find_resource("cpu"));
        return std::vector<double>(free.begin(), free.end());
      });

  const vnekit::Scenario scenario(two_hosts(), {{"r", vnekit::GraphRequest{{{"v", {1}}}}}});
  const vnekit::Result result = vnekit::run(scenario, *most_cpu, {});
  EXPECT_EQ(result.decisions[0].placement, vnekit::Placement(vnekit::GraphPlacement{{1}}));
}

}  // namespace
