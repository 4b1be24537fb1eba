#include "support/fixtures.hpp"
#include "vnekit/base/random.hpp"

namespace vnekit::fixtures {
namespace {

using detail::Random;

double tenths(Random& random, int most) {
  return random.chance(0.1) ? 0 : random.below(10 * most + 1) / 10.0;
}

Amounts amounts(Random& random, std::size_t count, int most, double least = 0) {
  Amounts drawn(count);
  for (double& amount : drawn) amount = least + tenths(random, most);
  return drawn;
}

std::string label(Random& random) { return random.chance(0.5) ? "east" : "west"; }

SubstrateData random_network(Random& random, int most_hosts) {
  SubstrateData data{.resources = {"cpu", "storage", "flow"}, .duplex = random.chance(0.4)};
  data.resources.resize(1 + random.below(3));
  const std::size_t resources = data.resources.size();
  const int hosts = 2 + random.below(most_hosts - 1);
  const double density = random.uniform(0.25, 0.8);
  for (NodeId host = 0; host < hosts; ++host) {
    SubstrateNode node{"n" + std::to_string(host), amounts(random, resources, 12, 3)};
    if (random.chance(0.9)) node.position = Point{tenths(random, 10), tenths(random, 10)};
    if (random.chance(0.9)) node.tier = label(random);
    if (random.chance(0.9)) node.domain = label(random);
    data.nodes.push_back(node);
    for (NodeId other = 0; other < host; ++other) {
      if (!random.chance(density)) continue;
      data.links.push_back(
          {other, host, random.chance(0.1) ? kUnlimited : tenths(random, 12), tenths(random, 3)});
    }
  }
  data.rules.vnf_types = {{"shared", amounts(random, resources, 3), true},
                          {"also-shared", amounts(random, resources, 3), true},
                          {"private", amounts(random, resources, 2), false}};
  if (random.chance(0.3)) {
    data.rules.resource_weights = amounts(random, resources, 2);
    data.rules.bandwidth_weight = tenths(random, 2);
  }
  return data;
}

VirtualNode random_node(Random& random, int index, const Substrate& substrate) {
  VirtualNode node{"v" + std::to_string(index), amounts(random, substrate.resource_count(), 3)};
  if (random.chance(0.15)) {
    node.position = Point{tenths(random, 10), tenths(random, 10)};
    node.radius = 3 + tenths(random, 5);
  }
  if (random.chance(0.1)) {
    node.hosts = {random.below(substrate.node_count()), random.below(substrate.node_count())};
  }
  if (random.chance(0.1)) node.tiers = std::vector{label(random)};
  if (random.chance(0.1)) node.domains = std::vector{label(random)};
  if (random.chance(0.3)) node.vnf = random.below(3);
  return node;
}

GraphRequest random_graph(Random& random, int most_nodes, const Substrate& substrate) {
  GraphRequest graph{.colocate = random.chance(0.4)};
  const int nodes = 1 + random.below(most_nodes);
  for (int node = 0; node < nodes; ++node) {
    graph.nodes.push_back(random_node(random, node, substrate));
    for (int other = 0; other < node; ++other) {
      for (int tries = 0; random.chance(tries == 0 ? 0.5 : 0.1); ++tries) {
        VirtualLink link{other, node, tenths(random, 4)};
        if (random.chance(0.5)) std::swap(link.source, link.target);
        if (random.chance(0.25)) link.max_hops = random.below(4);
        if (random.chance(0.25)) link.max_delay = tenths(random, 6);
        graph.links.push_back(link);
      }
    }
  }
  return graph;
}

}  // namespace

Scenario random_graph_scenario(std::uint64_t seed, const RandomShape& shape) {
  Random random(seed, "test scenario");
  const SubstratePtr substrate = make_substrate(random_network(random, shape.most_hosts));
  std::vector<Request> requests(1 + random.below(shape.most_requests));
  for (Request& request : requests) {
    request.id = "r" + std::to_string(&request - requests.data());
    request.body = random_graph(random, shape.most_virtual_nodes, *substrate);
    request.arrival = random.below(20);
    request.lifetime = random.below(12);
    if (random.chance(0.3)) request.max_wait = random.below(4);
  }
  return {substrate, std::move(requests)};
}

}  // namespace vnekit::fixtures
