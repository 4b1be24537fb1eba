#pragma once

#include <optional>

#include "vnekit/solvers/graph/beam/admission.hpp"
#include "vnekit/solvers/graph/beam/beam_search.hpp"
#include "vnekit/solvers/graph/embedding.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail::beam {

/// A beam search, wider ones if that fails, and admission control on what they find.
class AutoSolver final : public Solver {
 public:
  explicit AutoSolver(const SolverSetup& setup);
  Proposal place(const Request& request, const Ledger& ledger) override;

 private:
  SearchOutcome search(bool overloaded);
  bool fits_when_idle(const GraphRequest& request);

  int effort_;
  Admission admission_;
  Ledger idle_;
  BeamSearch beam_;
  std::optional<BeamSearch> idle_beam_;
  Embedding embedding_;
};

}  // namespace vnekit::detail::beam
