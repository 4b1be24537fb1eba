#pragma once

#include <string>

#include "support/fixtures.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit::fixtures {

/// What a built-in solver proposes for one request on an empty substrate.
inline Proposal proposal_of(const std::string& solver, const SubstrateData& network,
                            const Request& request, const Params& params = {}) {
  const SubstratePtr substrate = make_substrate(network);
  return make_solver(substrate, {.solver = solver, .params = params})
      ->place(validated(request, *substrate), Ledger(substrate));
}

/// Empty for a rejection.
inline std::vector<NodeId> hosts_in(const Proposal& proposal) {
  const auto* placement = std::get_if<Placement>(&proposal);
  return placement ? std::get<GraphPlacement>(*placement).hosts : std::vector<NodeId>{};
}

/// The cause and the reason of a rejection, or "accepted".
inline std::string refusal_in(const Proposal& proposal) {
  const auto* rejection = std::get_if<Rejection>(&proposal);
  return rejection ? std::string(name_of(rejection->cause)) + ": " + rejection->reason : "accepted";
}

}  // namespace vnekit::fixtures
