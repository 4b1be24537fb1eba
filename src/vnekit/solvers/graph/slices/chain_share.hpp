#pragma once

#include <optional>
#include <vector>

#include "vnekit/solvers/graph/embedding.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

/// Our stand-in for the chain baseline of Mei et al. 2020. It walks a chain from one end, and gives
/// each function the host that adds the least cost, which is often one that runs its type. A
/// request that is no chain is walked depth first.
class ChainShare final : public Solver {
 public:
  explicit ChainShare(const SolverSetup& setup) : embedding_(setup.substrate) {}
  Proposal place(const Request& request, const Ledger& ledger) override;

 private:
  std::vector<NodeId> hosts_by_cost(int node) const;
  std::optional<Rejection> place_node(int node);

  Embedding embedding_;
};

}  // namespace vnekit::detail
