#pragma once

#include <functional>
#include <string>
#include <vector>

#include "vnekit/ledger/ledger.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit::fixtures {

/// Nodes "n0", "n1", ... with the one resource "cpu", and links as {source, target, bandwidth,
/// delay}.
SubstrateData network_of(const std::vector<double>& cpu, std::vector<SubstrateLink> links);

/// n0 - n1 - ..., each node with `cpu`, each link with `bandwidth` and a delay of 1.
SubstrateData line_network(int nodes, double cpu, double bandwidth);

/// Nodes "a", "b", ... that demand the first resource, and links as {source, target, bandwidth}.
Request graph_request(std::string id, const std::vector<double>& cpu,
                      std::vector<VirtualLink> links = {}, double arrival = 0,
                      double lifetime = kUnlimited);

inline GraphRequest& graph_of(Request& request) { return std::get<GraphRequest>(request.body); }

/// Everything that the ledger has free, for comparing two states.
std::vector<double> snapshot(const Ledger& ledger);

/// What `verify` finds, one violation a line; empty for a valid result.
std::string violations_in(const Scenario& scenario, const Result& result);

/// The message of the InputError that `action` throws, or "no error".
std::string input_error_of(const std::function<void()>& action);

struct RandomShape {
  int most_hosts = 12;
  int most_requests = 20;
  int most_virtual_nodes = 5;
};

/// Graph requests that mix every rule: several resources, radius, allow-lists, delay, hops,
/// colocation, shared functions, weights, duplex and unlimited links, zero demands and lifetimes,
/// equal times, and disconnected graphs. The amounts are tenths, which binary cannot hold exactly.
Scenario random_graph_scenario(std::uint64_t seed, const RandomShape& shape = {});

}  // namespace vnekit::fixtures
