#include "python/bindings/ledger.hpp"

#include "python/bindings/options.hpp"
#include "python/bindings/proposal.hpp"
#include "vnekit/base/messages.hpp"
#include "vnekit/io/json.hpp"
#include "vnekit/simulate/settle.hpp"
#include "vnekit/solvers/graph/ranking/ranking_solver.hpp"

namespace vnekit::python {

Ledger& OwnedLedger::get() {
  if (busy_) throw std::runtime_error("the ledger is in use by a solver");
  return ledger_;
}

Proposal OwnedLedger::propose(const Request& request, SolverOptions options) {
  const Ledger& ledger = get();
  struct Busy {
    bool& flag;
    ~Busy() { flag = false; }
  } const busy{busy_ = true};
  // A new seed for every request would otherwise keep a solver for each.
  constexpr std::size_t kMostSolvers = 32;
  if (solvers_.size() > kMostSolvers) solvers_.clear();
  options.stop = caller_.stop_check();
  return caller_.without_gil([&] {
    auto& solver = solvers_[{options.solver, options.params, options.seed, options.time_limit}];
    if (!solver) solver = make_solver(ledger.substrate_ptr(), options);
    return solver->place(request, ledger);
  });
}

nb::object OwnedLedger::copy_of(const Ledger& ledger) {
  return nb::cast(new OwnedLedger(ledger), nb::rv_policy::take_ownership);
}

namespace {

std::vector<double> free_capacity(OwnedLedger& owned, const std::string& name) {
  const Substrate& substrate = owned.get().substrate();
  const ResourceId resource = substrate.find_resource(name);
  if (resource == kNone) {
    detail::bad_input("unknown resource \"{}\"; {}", name,
                      detail::suggest(name, substrate.resources()));
  }
  const auto free = owned.get().free_capacity(resource);
  return {free.begin(), free.end()};
}

std::vector<double> free_on_arcs(OwnedLedger& owned) {
  const Ledger& ledger = owned.get();
  std::vector<double> free(2 * ledger.substrate().link_count());
  for (ArcId arc = 0; arc < free.size(); ++arc) free[arc] = ledger.free_on_arc(arc);
  return free;
}

nb::object propose_with(OwnedLedger& owned, const std::string& text, const nb::dict& options) {
  const Substrate& substrate = owned.get().substrate();
  const Request request = detail::request_from_json(text, substrate);
  return proposal_to_python(owned.propose(request, read_solver_options(options)), request,
                            substrate);
}

nb::object propose_by_rank(OwnedLedger& owned, const std::string& text,
                           const std::vector<double>& scores) {
  const Ledger& ledger = owned.get();
  const Request request = detail::request_from_json(text, ledger.substrate());
  const auto solver = make_ranking_solver([&](const Request&, const Ledger&) { return scores; });
  return proposal_to_python(solver->place(request, ledger), request, ledger.substrate());
}

/// Gives the proposal as the ledger took it, its ticket, revenue, cost and breakdown.
nb::tuple settle_proposal(OwnedLedger& owned, const std::string& text, nb::handle answer) {
  const Substrate& substrate = owned.get().substrate();
  const Request request = detail::request_from_json(text, substrate);
  Proposal proposal = proposal_from_python(answer, request, substrate);
  Decision decision;
  const auto receipt = detail::settle(request, std::move(proposal), owned.get(), decision);
  const Proposal taken = decision.placement ? Proposal(*decision.placement) : decision.rejection;
  return nb::make_tuple(proposal_to_python(taken, request, substrate),
                        receipt ? static_cast<std::uint64_t>(receipt->ticket) : 0, decision.revenue,
                        decision.cost, decision.breakdown);
}

}  // namespace

void bind_ledger(nb::module_& module) {
  nb::class_<OwnedLedger>(module, "Ledger")
      .def("copy", [](OwnedLedger& self) { return OwnedLedger::copy_of(self.get()); })
      .def("live_requests", [](OwnedLedger& self) { return self.get().live_requests(); })
      .def("free_capacity", free_capacity)
      .def("free_on_arcs", free_on_arcs)
      .def("propose", propose_with)
      .def("propose_by_rank", propose_by_rank)
      .def("settle", settle_proposal)
      .def("release",
           [](OwnedLedger& self, std::uint64_t ticket) { self.get().release(Ticket{ticket}); });
  module.def("new_ledger", [](const Scenario& scenario) {
    return OwnedLedger::copy_of(Ledger(scenario.substrate_ptr()));
  });
}

}  // namespace vnekit::python
