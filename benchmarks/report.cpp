// Making the page. report_opening.py measures how long a browser takes to open it.
#include "vnekit/report/report.hpp"

#include <benchmark/benchmark.h>

#include "vnekit/generate/generate.hpp"
#include "vnekit/simulate/run.hpp"

namespace {

void report_of_a_run(benchmark::State& state) {
  vnekit::GenerateOptions workload;
  workload.overrides["requests.count"] = std::to_string(state.range(0));
  const vnekit::Scenario scenario = vnekit::generate("wx100", workload);
  vnekit::RunOptions options;
  options.solver = "grc";
  const std::vector results{vnekit::run(scenario, options)};
  std::size_t bytes = 0;
  for ([[maybe_unused]] auto iteration : state) bytes = vnekit::report(scenario, results).size();
  state.counters["page_MB"] = static_cast<double>(bytes) / 1e6;
}
BENCHMARK(report_of_a_run)->Arg(10'000)->Arg(100'000)->Unit(benchmark::kMillisecond);

}  // namespace
