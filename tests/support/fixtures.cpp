#include "support/fixtures.hpp"

#include "vnekit/base/error.hpp"
#include "vnekit/verify/verify.hpp"

namespace vnekit::fixtures {

SubstrateData network_of(const std::vector<double>& cpu, std::vector<SubstrateLink> links) {
  SubstrateData data{.resources = {"cpu"}, .links = std::move(links)};
  for (const double capacity : cpu) {
    data.nodes.push_back({"n" + std::to_string(data.nodes.size()), {capacity}});
  }
  return data;
}

SubstrateData line_network(int nodes, double cpu, double bandwidth) {
  std::vector<SubstrateLink> links;
  for (int node = 1; node < nodes; ++node) links.push_back({node - 1, node, bandwidth, 1});
  return network_of(std::vector(nodes, cpu), links);
}

Request graph_request(std::string id, const std::vector<double>& cpu,
                      std::vector<VirtualLink> links, double arrival, double lifetime) {
  GraphRequest graph{.links = std::move(links)};
  for (const double demand : cpu) {
    graph.nodes.push_back({std::string(1, static_cast<char>('a' + graph.nodes.size())), {demand}});
  }
  return {std::move(id), std::move(graph), arrival, lifetime};
}

std::vector<double> snapshot(const Ledger& ledger) {
  const Substrate& substrate = ledger.substrate();
  std::vector<double> state;
  for (NodeId node = 0; node < substrate.node_count(); ++node) {
    for (ResourceId r = 0; r < substrate.resource_count(); ++r)
      state.push_back(ledger.free(node, r));
    for (int type = 0; type < substrate.rules().vnf_types.size(); ++type) {
      state.push_back(ledger.instance_users(node, type));
    }
  }
  for (ArcId arc = 0; arc < 2 * substrate.link_count(); ++arc) {
    state.push_back(ledger.free_on_arc(arc));
  }
  return state;
}

std::string violations_in(const Scenario& scenario, const Result& result) {
  std::string text;
  for (const Violation& violation : verify(scenario, result)) text += describe(violation) + "\n";
  return text;
}

std::string input_error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace vnekit::fixtures
