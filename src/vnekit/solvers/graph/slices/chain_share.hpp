#pragma once

#include <vector>

#include "vnekit/solvers/graph/ranking/one_stage.hpp"

namespace vnekit::detail {

/// Our stand-in for the chain baseline of Mei et al. 2020. It walks a chain from one end, and gives
/// each function the host that adds the least cost, which is often one that runs its type. A
/// request that is no chain is walked depth first.
class ChainShare final : public OneStageSolver {
 public:
  using OneStageSolver::OneStageSolver;
  Proposal place(const Request& request, const Ledger& ledger) override;

 private:
  std::vector<NodeId> hosts_to_try(const Turn& turn) const override;
};

}  // namespace vnekit::detail
