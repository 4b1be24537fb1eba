#pragma once

#include "vnekit/solvers/graph/lanrva/ranks.hpp"
#include "vnekit/solvers/graph/ranking/two_stage.hpp"

namespace vnekit::detail {

/// After VNE-NTANRC-S: ranks both graphs, matches them and routes.
class NtanrcSolver final : public TwoStageSolver {
 public:
  explicit NtanrcSolver(const SolverSetup& setup)
      : TwoStageSolver(setup),
        hosts_(*setup.substrate),
        host_rank_(geometry_of(*setup.substrate)) {}

 private:
  std::optional<Rejection> assign_nodes(Embedding& embedding, const Ledger& ledger) override {
    hosts_.update(ledger);
    const NtanrcRank node_rank(geometry_of(embedding));
    return match_by_rank(embedding, node_rank(WeightedNetwork(embedding)), host_rank_(hosts_));
  }

  WeightedNetwork hosts_;
  NtanrcRank host_rank_;
};

}  // namespace vnekit::detail
