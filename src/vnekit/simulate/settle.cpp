#include "vnekit/simulate/settle.hpp"

#include "vnekit/base/messages.hpp"

namespace vnekit::detail {

std::optional<Receipt> settle(const Request& request, Proposal proposal, Ledger& ledger,
                              Decision& decision) {
  decision.request = request.id;
  if (auto* rejection = std::get_if<Rejection>(&proposal)) {
    decision.rejection = std::move(*rejection);
    return std::nullopt;
  }
  auto outcome = ledger.commit(request, std::get<Placement>(proposal));
  if (const auto* refusal = std::get_if<Rejection>(&outcome)) {
    decision.rejection = {Cause::kInvalid, "the ledger refused the placement: " + refusal->reason};
    return std::nullopt;
  }
  Receipt& receipt = std::get<Receipt>(outcome);
  decision.placement = std::move(std::get<Placement>(proposal));
  decision.revenue = receipt.revenue;
  decision.cost = receipt.cost;
  decision.breakdown = receipt.breakdown;
  return std::move(receipt);
}

void check_takes(const Solver& solver, const std::string& name, const std::vector<Kind>& kinds) {
  for (const Kind kind : kinds) {
    if (!solver.takes(kind)) bad_input("solver {} does not take {} requests", name, name_of(kind));
  }
}

void sign(Result& result, const SolverOptions& options) {
  result.solver = options.solver;
  result.params = options.params;
  result.seed = options.seed;
  result.objective = options.objective;
}

}  // namespace vnekit::detail
