#pragma once

#include "vnekit/solvers/graph/beam/beam_search.hpp"
#include "vnekit/solvers/graph/embedding.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail::beam {

/// The online `auto` solver for graph requests.
class AutoSolver final : public Solver {
 public:
  explicit AutoSolver(const SolverSetup& setup);
  Proposal place(const Request& request, const Ledger& ledger) override;

 private:
  SearchOutcome search(const GraphRequest& request, const Ledger& ledger);

  SubstratePtr substrate_;
  int effort_;
  Prices prices_;
  HostCosts costs_;
  BeamSearch beam_;
  Embedding embedding_;
};

}  // namespace vnekit::detail::beam
