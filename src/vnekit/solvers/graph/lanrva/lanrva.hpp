#pragma once

#include "vnekit/solvers/graph/lanrva/contested_hosts.hpp"
#include "vnekit/solvers/graph/lanrva/ranks.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

/// LANRVA-VNE of Cao et al. 2018: each node in order of rank, and at once its links to those
/// before.
class LanrvaSolver final : public Solver {
 public:
  explicit LanrvaSolver(const SolverSetup& setup);
  Proposal place(const Request& request, const Ledger& ledger) override;

 private:
  std::optional<Rejection> embed(int node, std::span<const NodeId> candidates);
  Rejection why_left_without_host(int node) const;

  RankIteration iteration_;
  int tries_;
  Embedding embedding_;
  WeightedNetwork hosts_;
  LanrvaRank host_rank_;
};

}  // namespace vnekit::detail
