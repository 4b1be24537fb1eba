#include "cases.hpp"

#include <array>

#include "vnekit/base/random.hpp"
#include "vnekit/simulate/run.hpp"

namespace vnekit::fixtures {

Request flow_request(NodeId source, NodeId target, double rate, double max_delay, double arrival,
                     double lifetime) {
  return {"f", FlowRequest{source, target, rate, max_delay}, arrival, lifetime};
}

Scenario flow_scenario(SubstrateData network, std::vector<Request> requests) {
  for (std::size_t index = 0; index < requests.size(); ++index) {
    requests[index].id = "f" + std::to_string(index);
  }
  return {make_substrate(std::move(network)), std::move(requests)};
}

Decision decide(const std::string& solver, SubstrateData network, const Request& request,
                const Params& params) {
  RunOptions options;
  options.solver = solver;
  options.params = params;
  return run(flow_scenario(std::move(network), {request}), options).decisions.at(0);
}

const FlowPlacement& flow_of(const Decision& decision) {
  if (!decision.placement) throw std::runtime_error("rejected: " + decision.rejection.reason);
  return std::get<FlowPlacement>(*decision.placement);
}

double delay_of(const FlowPlacement& placement, double rate, const Substrate& substrate) {
  const Path& path = placement.path;
  double delay = 0;
  for (std::size_t step = path.size() - 1; step > 0; --step) {
    delay += 1000 / (placement.cpu[step] - rate);
    delay += substrate.delays()[link_of(substrate.graph().arc(path[step - 1], path[step]))];
    delay += 1000 / (placement.bandwidth[step - 1] - rate);
  }
  return delay + 1000 / (placement.cpu[0] - rate);
}

SubstrateData grid_network(int side, double capacity, double delay) {
  std::vector<SubstrateLink> links;
  for (NodeId node = 0; node < side * side; ++node) {
    if (node % side > 0) links.push_back({node - 1, node, capacity, delay});
    if (node >= side) links.push_back({node - side, node, capacity, delay});
  }
  return network_of(std::vector(side * side, capacity), std::move(links));
}

Scenario random_flow_scenario(std::uint64_t seed) {
  detail::Random random(seed, "flow scenario");
  const auto one_of = [&](std::array<double, 4> values) { return values[random.below(4)]; };
  const bool with_ties = random.chance(0.25);
  const auto capacity = [&] {
    return with_ties ? one_of({600, 600, 1200, 1800}) : random.uniform(250, 2000);
  };
  const int nodes = 4 + random.below(5);
  std::vector<double> cpu(nodes);
  for (double& amount : cpu) amount = random.chance(0.04) ? 0 : capacity();
  std::vector<SubstrateLink> links;
  for (NodeId target = 1; target < nodes; ++target) {
    for (NodeId source = 0; source < target; ++source) {
      if (!random.chance(3.5 / nodes)) continue;
      links.push_back({source, target, random.chance(0.05) ? kUnlimited : capacity(),
                       with_ties ? one_of({0, 1, 1, 2}) : random.uniform(0, 8)});
    }
  }
  SubstrateData network = network_of(cpu, std::move(links));
  network.duplex = random.chance(0.4);
  network.rules.flow_pricing = {one_of({0, 0.1, 0.1, 3}), one_of({0, 0.1, 0.1, 3}),
                                one_of({1, 60, 300, 5000}), random.chance(0.4)};
  std::vector<Request> requests;
  for (int index = 0; index < 12; ++index) {
    const NodeId source = random.below(nodes);
    const NodeId target = (source + 1 + random.below(nodes - 1)) % nodes;
    const double rate = random.chance(0.1) ? 0 : random.uniform(10, 250);
    const double budget = random.uniform(5, 80);
    requests.push_back(flow_request(source, target, rate, budget, index, random.uniform(0, 5)));
  }
  return flow_scenario(std::move(network), std::move(requests));
}

}  // namespace vnekit::fixtures
