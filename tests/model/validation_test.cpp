#include <cmath>

#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace vnekit::fixtures {
namespace {

using ::testing::HasSubstr;

std::string substrate_error(const std::function<void(SubstrateData&)>& spoil) {
  SubstrateData data = line_network(3, 10, 10);
  spoil(data);
  return input_error_of([&] { make_substrate(data); });
}

std::string request_error(const std::function<void(Request&, GraphRequest&)>& spoil) {
  Request request = graph_request("r", {1, 2}, {{0, 1, 3}});
  spoil(request, graph_of(request));
  return input_error_of([&] { Scenario(make_substrate(line_network(3, 10, 10)), {request}); });
}

TEST(Substrate, ErrorsNameThePlace) {
  EXPECT_THAT(substrate_error([](auto& s) { s.nodes[2].id = "n0"; }),
              HasSubstr("node id \"n0\" is repeated (entries 1 and 3)"));
  EXPECT_THAT(substrate_error([](auto& s) { s.nodes[1].capacity = {-1}; }),
              HasSubstr("node \"n1\": cpu is -1"));
  EXPECT_THAT(substrate_error([](auto& s) { s.links[1].delay = NAN; }),
              HasSubstr("link n1-n2: delay is nan"));
  EXPECT_THAT(substrate_error([](auto& s) { s.links[1].target = 7; }),
              HasSubstr("link 2: its target is not declared"));
  EXPECT_THAT(substrate_error([](auto& s) { s.links[1].target = 1; }), HasSubstr("to itself"));
  EXPECT_THAT(substrate_error([](auto& s) { s.links[1].target = 0; }),
              HasSubstr("links 1 and 2 both join"));
  EXPECT_THAT(substrate_error([](auto& s) { s.rules.flow_pricing.k = 0; }), HasSubstr("k is 0"));
  EXPECT_THAT(substrate_error([](auto& s) {
                s.rules.tariff = Tariff{.link = {{2, 1}, {1, 2}}};
              }),
              HasSubstr("tariff link, class 2: limits must rise"));
}

TEST(Scenario, ErrorsNameTheRequestAndItsPart) {
  EXPECT_EQ(request_error([](auto&, auto&) {}), "no error");
  EXPECT_THAT(request_error([](auto& r, auto&) { r.lifetime = -1; }),
              HasSubstr("request \"r\": lifetime is -1"));
  EXPECT_THAT(request_error([](auto&, auto& g) { g.nodes[1].id = "a"; }),
              HasSubstr("request \"r\": node id \"a\" is repeated"));
  EXPECT_THAT(request_error([](auto&, auto& g) { g.nodes[1].radius = 1; }),
              HasSubstr("node \"b\": it has a radius but no centre"));
  EXPECT_THAT(request_error([](auto&, auto& g) { g.nodes[1].vnf = 0; }),
              HasSubstr("its vnf type is not declared"));
  EXPECT_THAT(request_error([](auto&, auto& g) { g.links[0].max_hops = -1; }),
              HasSubstr("link 1: max_hops is -1"));
  EXPECT_THAT(request_error([](auto& r, auto&) {
                r.body = FlowRequest{1, 1, 5, 5};
              }),
              HasSubstr("source and target must differ"));
  EXPECT_THAT(request_error([](auto& r, auto&) {
                r.body = OverlayRequest{{{"s", 0}}};
              }),
              HasSubstr("add the scenario key \"tariff\""));
}

TEST(Scenario, StreamsByArrivalAndKeepsTheOrderOfEqualTimes) {
  const auto stream =
      stream_of(Scenario(make_substrate(line_network(1, 1, 1)),
                         {graph_request("c", {0}, {}, 2), graph_request("b", {0}, {}, 1),
                          graph_request("a", {0}, {}, 2)}));
  std::string order;
  while (const RequestPtr request = stream.next()) order += request->id;
  EXPECT_EQ(order, "bca");
}

TEST(Tariff, ALoadCostsTheFirstClassThatCoversIt) {
  const std::vector<TariffClass> classes{{0.3, 5}, {1, 8}};
  EXPECT_EQ(class_cost(classes, 0), 0);
  EXPECT_EQ(class_cost(classes, 0.1 + 0.2), 5);
  EXPECT_EQ(class_cost(classes, 0.31), 8);
  EXPECT_EQ(class_cost(classes, 1.01), kUnlimited);
}

}  // namespace
}  // namespace vnekit::fixtures
