// The time that each published heuristic takes for one request, on a substrate under its usual
// load.

#include <string>
#include <utility>
#include <vector>

#include <benchmark/benchmark.h>

#include "vnekit/generate/generate.hpp"
#include "vnekit/simulate/run.hpp"

namespace {

using namespace vnekit;

struct Workload {
  std::string preset;
  Params overrides;
};

const Workload kWx100{"wx100", {{"requests.count", "500"}}};
const Workload kTenNodesOn240{"lanrva", {{"requests.nodes", "10"}, {"requests.horizon", "50000"}}};
const Workload kNodeScarce{"sdn-node-scarce", {{"requests.horizon", "10000"}}};
const Workload kLinkScarce{"sdn-link-scarce", {{"requests.horizon", "10000"}}};
const Workload kTenThousandHosts{"wx100",
                                 {{"substrate.topology", "barabasi-albert"},
                                  {"substrate.nodes", "10000"},
                                  {"requests.count", "20"}}};

/// Runs the workload once and keeps what the solver saw each time; then times those decisions.
void place(benchmark::State& state, const std::string& name, const Workload& workload) {
  Simulation simulation(generate_stream(workload.preset, {.overrides = workload.overrides}));
  const auto solver = make_solver(simulation.ledger().substrate_ptr(), {.solver = name});
  std::vector<std::pair<RequestPtr, Ledger>> moments;
  while (const RequestPtr request = simulation.next()) {
    moments.emplace_back(request, simulation.ledger());
    simulation.resolve(solver->place(*request, simulation.ledger()));
  }
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(moments.size()))) {
    for (const auto& [request, ledger] : moments) {
      benchmark::DoNotOptimize(solver->place(*request, ledger));
    }
  }
  state.counters["acceptance"] = simulation.finish().summary.acceptance;
}

[[maybe_unused]] const bool kRegistered = [] {
  const auto add = [](const std::string& label, const Workload& workload,
                      const std::vector<std::string>& solvers) {
    const std::string prefix = label + "/";
    for (const std::string& solver : solvers) {
      benchmark::RegisterBenchmark((prefix + solver).c_str(), place, solver, workload)
          ->Unit(benchmark::kMicrosecond);
    }
  };
  add("wx100", kWx100, {"random", "greedy", "grc", "rw", "rw-bfs", "nrm"});
  add("10_nodes_on_240", kTenNodesOn240, {"lanrva", "ntanrc", "rw", "vine-sp"});
  add("sdn-node-scarce", kNodeScarce, {"snr", "slr", "rcr"});
  add("sdn-link-scarce", kLinkScarce, {"snr", "slr", "rcr"});
  add("10000_hosts", kTenThousandHosts, {"grc", "rw-bfs", "lanrva", "ntanrc", "slr"});
  return true;
}();

}  // namespace
