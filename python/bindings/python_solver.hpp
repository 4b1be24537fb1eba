#pragma once

#include <string>
#include <vector>

#include "python/bindings/bindings.hpp"
#include "vnekit/solvers/solver.hpp"

namespace vnekit::python {

/// A solver written in Python, reached through a Bridge of vnekit/_solver.py. It is made, used and
/// destroyed within `caller.without_gil`, so it owns no Python object.
class PythonSolver final : public Solver {
 public:
  PythonSolver(nb::handle bridge, Caller& caller, const SubstratePtr& substrate,
               const SolverOptions& options);

  Proposal place(const Request& request, const Ledger& ledger) override;
  bool takes(Kind kind) const override;

 private:
  nb::handle bridge_;
  Caller& caller_;
  std::vector<std::string> kinds_;
};

}  // namespace vnekit::python
