#pragma once

#include <vector>

#include "vnekit/solvers/graph/ranking/one_stage.hpp"
#include "vnekit/solvers/graph/slices/importance.hpp"

namespace vnekit::detail {

/// SVM-VNE of Mei et al. 2020: Algorithm 4 for one slice, and Algorithm 1 for a batch.
class Svm final : public OneStageSolver, public Planner {
 public:
  explicit Svm(const SolverSetup& setup);

  Proposal place(const Request& request, const Ledger& ledger) override;
  BatchPlan plan(Batch batch, const Ledger& ledger, const Deadline& deadline) override;

 private:
  std::vector<NodeId> hosts_to_try(const Turn& turn) const override;
  Rejection why_none_to_try(const Turn& turn) const override;

  int most_hops_;
  int backtracks_;
  SliceWeights weights_;
  WeightedNetwork hosts_;
  Scores host_topology_;
  std::vector<NodeId> host_order_;
};

}  // namespace vnekit::detail
