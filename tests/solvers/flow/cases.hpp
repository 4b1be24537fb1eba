#pragma once

#include <cstdint>
#include <string>

#include "support/fixtures.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit::fixtures {

inline const std::vector<std::string> kFlowSolvers{"auto",
                                                   "exact",
                                                   "brute-force",
                                                   "adaptive-weight",
                                                   "equal-delay-widest",
                                                   "equal-delay-shortest"};

Request flow_request(NodeId source, NodeId target, double rate, double max_delay,
                     double arrival = 0, double lifetime = kUnlimited);

/// Names the requests "f0", "f1", ...
Scenario flow_scenario(SubstrateData network, std::vector<Request> requests);

/// What `run` decides for a single flow.
Decision decide(const std::string& solver, SubstrateData network, const Request& request,
                const Params& params = {});

const FlowPlacement& flow_of(const Decision& decision);

/// By the definition, added in an order that no solver uses.
double delay_of(const FlowPlacement& placement, double rate, const Substrate& substrate);

/// A `side` × `side` grid with the same cpu, bandwidth and delay everywhere.
SubstrateData grid_network(int side, double capacity, double delay);

/// Up to 8 nodes and 12 flows that mix every rule: duplex and unlimited links, nodes without cpu,
/// both kinds of link rate, zero weights, rates and delays, ties, and prices from flat to
/// vanishing.
Scenario random_flow_scenario(std::uint64_t seed);

/// The best that any path offers a flow now; kUnlimited where none does.
struct BestByListing {
  double cost = kUnlimited;
  double delay = kUnlimited;
};

/// Lists every simple path, with no pruning, and finds its rates by bisection.
BestByListing best_by_listing(const FlowRequest& request, const Ledger& ledger);

}  // namespace vnekit::fixtures
