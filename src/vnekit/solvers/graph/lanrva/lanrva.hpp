#pragma once

#include "vnekit/solvers/graph/lanrva/contested_hosts.hpp"
#include "vnekit/solvers/graph/lanrva/ranks.hpp"
#include "vnekit/solvers/graph/ranking/one_stage.hpp"

namespace vnekit::detail {

/// LANRVA-VNE of Cao et al. 2018.
class LanrvaSolver final : public OneStageSolver {
 public:
  explicit LanrvaSolver(const SolverSetup& setup);
  Proposal place(const Request& request, const Ledger& ledger) override;

 private:
  std::vector<NodeId> candidates_among(std::vector<NodeId> hosts, int node) const;
  std::vector<NodeId> hosts_to_try(const Turn& turn) const override;
  Rejection why_left_without_host(int node) const;

  RankIteration iteration_;
  std::size_t tries_;
  Geometry geometry_;
  WeightedNetwork hosts_;
  LanrvaRank host_rank_;
  CandidateSets sets_;  ///< Of the request that is being placed.
};

}  // namespace vnekit::detail
