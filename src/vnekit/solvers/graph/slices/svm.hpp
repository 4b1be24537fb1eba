#pragma once

#include <optional>
#include <vector>

#include "vnekit/solvers/graph/slices/importance.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

/// SVM-VNE of Mei et al. 2020: Algorithm 4 for one slice, and Algorithm 1 for a batch.
class Svm final : public Solver, public Planner {
 public:
  explicit Svm(const SolverSetup& setup);

  Proposal place(const Request& request, const Ledger& ledger) override;
  BatchPlan plan(Batch batch, const Ledger& ledger, const Deadline& deadline) override;

 private:
  /// A virtual node's candidates, of which those before `next` have been tried.
  struct Choice {
    std::vector<NodeId> hosts;
    std::size_t next;
    std::size_t mark;
  };

  std::vector<NodeId> candidates(const Turn& turn) const;
  Rejection why_no_candidate(const Turn& turn) const;
  std::optional<Rejection> take_next(const Turn& turn, Choice& choice);

  int most_hops_;
  int backtracks_;
  SliceWeights weights_;
  Embedding embedding_;
  WeightedNetwork hosts_;
  Scores host_topology_;
  std::vector<NodeId> host_order_;
};

}  // namespace vnekit::detail
