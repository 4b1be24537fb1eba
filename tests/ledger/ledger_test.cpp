#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace vnekit::fixtures {
namespace {

Receipt commit_or_fail(Ledger& ledger, const Request& request, const GraphPlacement& placement) {
  return std::get<Receipt>(ledger.commit(validated(request, ledger.substrate()), placement));
}

TEST(Ledger, WeightsScaleRevenueAndCost) {
  SubstrateData data = line_network(3, 10, 10);
  data.rules.resource_weights = {2};
  data.rules.bandwidth_weight = 0.5;
  Ledger ledger(make_substrate(data));
  const Receipt receipt =
      commit_or_fail(ledger, graph_request("r", {1, 3}, {{0, 1, 6}}), {{0, 2}, {{0, 1, 2}}});
  EXPECT_EQ(receipt.revenue, 2 * 4 + 0.5 * 6);
  EXPECT_EQ(receipt.cost, 2 * 4 + 0.5 * 6 * 2);
  EXPECT_EQ(snapshot(ledger), (std::vector<double>{9, 10, 7, 4, 4, 4, 4}));
}

TEST(Ledger, ASharedInstanceLivesFromItsFirstUserToItsLast) {
  SubstrateData data = line_network(1, 100, 0);
  data.rules.vnf_types = {{"mme", {20}, true}};
  Ledger ledger(make_substrate(data));
  const auto join = [&](double demand) {
    Request request = graph_request("r", {demand});
    graph_of(request).nodes[0].vnf = 0;
    return commit_or_fail(ledger, request, {{0}, {}});
  };
  const Receipt first = join(1);
  EXPECT_EQ(ledger.free(0, 0), 79);
  const Receipt second = join(2);
  EXPECT_EQ(ledger.free(0, 0), 77);
  ledger.release(first.ticket);
  EXPECT_EQ(ledger.free(0, 0), 78);
  const Receipt third = join(4);
  EXPECT_EQ(ledger.free(0, 0), 74);
  ledger.release(second.ticket);
  EXPECT_EQ(ledger.free(0, 0), 76);
  ledger.release(third.ticket);
  EXPECT_EQ(ledger.free(0, 0), 100);
  EXPECT_EQ((std::vector{first.cost, second.cost, third.cost}), (std::vector<double>{21, 2, 4}));
  EXPECT_EQ(third.revenue, 24);
}

TEST(Ledger, LinksOfOneRequestAddUpOnASharedLink) {
  Ledger ledger(make_substrate(line_network(3, 10, 10)));
  const auto before = snapshot(ledger);
  const auto outcome = ledger.commit(graph_request("r", {1, 1, 1}, {{0, 1, 6}, {2, 0, 6}}),
                                     GraphPlacement{{0, 1, 2}, {{0, 1}, {2, 1, 0}}});
  EXPECT_EQ(std::get<Rejection>(outcome).reason,
            "link n0-n1 has 10 bandwidth free, and 12 is needed");
  EXPECT_EQ(snapshot(ledger), before);
}

TEST(Ledger, OnADuplexLinkAFlowTakesOneDirectionAndAVirtualLinkBoth) {
  SubstrateData data = line_network(2, 1000, 1000);
  data.duplex = true;
  Ledger ledger(make_substrate(data));
  ledger.commit({"f", FlowRequest{0, 1, 100, 50}}, FlowPlacement{{0, 1}, {200, 200}, {300}});
  commit_or_fail(ledger, graph_request("g", {0, 0}, {{0, 1, 50}}), {{0, 1}, {{0, 1}}});
  EXPECT_EQ(ledger.free_on_arc(0), 650);
  EXPECT_EQ(ledger.free_on_arc(1), 950);
  EXPECT_EQ(ledger.free_bandwidth()[0], 650);
}

TEST(Ledger, DecimalAmountsFillACapacityExactlyInAnyUnit) {
  for (const double unit : {1e-9, 1.0, 1e12}) {
    Ledger ledger(make_substrate(line_network(1, 0.3 * unit, 0)));
    const Ticket first = commit_or_fail(ledger, graph_request("r", {0.1 * unit}), {{0}, {}}).ticket;
    EXPECT_TRUE(fits(0.2 * unit, ledger.free(0, 0)));
    const Ticket second =
        commit_or_fail(ledger, graph_request("r", {0.2 * unit}), {{0}, {}}).ticket;
    EXPECT_TRUE(std::holds_alternative<Rejection>(
        ledger.quote(graph_request("r", {1e-7 * unit}), GraphPlacement{{0}, {}})));
    ledger.release(first);
    ledger.release(second);
    EXPECT_EQ(ledger.free(0, 0), 0.3 * unit);
  }
}

TEST(Ledger, ATicketIsReleasedOnce) {
  Ledger ledger(make_substrate(line_network(1, 5, 0)));
  const Ticket ticket = commit_or_fail(ledger, graph_request("r", {1}), {{0}, {}}).ticket;
  ledger.release(ticket);
  EXPECT_THAT(input_error_of([&] { ledger.release(ticket); }),
              ::testing::HasSubstr("holds nothing"));
}

}  // namespace
}  // namespace vnekit::fixtures
