#include <algorithm>
#include <string>

#include <benchmark/benchmark.h>

#include "vnekit/generate/generate.hpp"
#include "vnekit/simulate/run.hpp"

namespace {

using namespace vnekit;

/// One flow at a time on an idle network of 100 nodes and 552 links, with a budget of 45 ms: the
/// largest case in Table IV of Li et al. Each pair counts with its fastest repeat, which leaves out
/// the moments when another program had the processor.
void single_flows(benchmark::State& state, const std::string& solver_name) {
  const Scenario scenario = generate(
      "flows-100", {.overrides = {{"requests.count", "1000"}, {"requests.max_delay", "45"}}});
  const std::vector<Request>& requests = scenario.requests();
  const Ledger ledger(scenario.substrate_ptr());
  const auto solver = make_solver(scenario.substrate_ptr(), {.solver = solver_name});
  std::vector<double> seconds(requests.size(), kUnlimited);
  double placed = 0;
  for ([[maybe_unused]] const auto repeat : state) {
    for (std::size_t pair = 0; pair < requests.size(); ++pair) {
      const double started = detail::clock_seconds();
      placed += std::holds_alternative<Placement>(solver->place(requests[pair], ledger));
      seconds[pair] = std::min(seconds[pair], detail::clock_seconds() - started);
    }
  }
  for (const double each : seconds) state.counters["mean_us"] += 1e6 * each / seconds.size();
  state.counters["worst_us"] = 1e6 * std::ranges::max(seconds);
  state.counters["placed"] = {placed, benchmark::Counter::kAvgIterations};
}

BENCHMARK_CAPTURE(single_flows, exact, "exact")->Iterations(3)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(single_flows, auto, "auto") -> Iterations(3) -> Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(single_flows, adaptive_weight, "adaptive-weight")
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(single_flows, brute_force, "brute-force")
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

/// Whole runs over several seeds of the preset `flows`, ledger included.
void online(benchmark::State& state, const std::string& solver_name, const Params& overrides,
            std::uint64_t seeds) {
  std::vector<Scenario> scenarios;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    scenarios.push_back(generate("flows", {seed, overrides}));
  }
  RunOptions options;
  options.solver = solver_name;
  double requests = 0;
  double accepted = 0;
  for ([[maybe_unused]] const auto repeat : state) {
    for (const Scenario& scenario : scenarios) {
      const Summary summary = run(scenario, options).summary;
      requests += summary.requests;
      accepted += summary.accepted;
    }
  }
  state.counters["acceptance"] = accepted / requests;
  state.counters["per_request"] = {requests,
                                   benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

const Params kTenThousandNodes{{"substrate.topology", "erdos-renyi"},
                               {"substrate.nodes", "10000"},
                               {"substrate.links", "20000"},
                               {"requests.max_delay", "uniform(60, 120)"},
                               {"requests.horizon", "20"}};

BENCHMARK_CAPTURE(online, auto, "auto", {}, 20) -> Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(online, exact, "exact", {}, 20)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(online, adaptive_weight, "adaptive-weight", {}, 20)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(online, auto_10000_nodes, "auto", kTenThousandNodes, 1)
    ->Unit(benchmark::kMillisecond);

}  // namespace
