#include "vnekit/generate/generate.hpp"

#include <benchmark/benchmark.h>

namespace {

void stream_requests(benchmark::State& state, const vnekit::Params& overrides) {
  for ([[maybe_unused]] auto round : state) {
    const auto stream = vnekit::generate_stream("wx100", {.overrides = overrides});
    while (const vnekit::RequestPtr request = stream.next())
      benchmark::DoNotOptimize(request.get());
  }
}

vnekit::Params large_substrate(const std::string& topology) {
  return {{"substrate.topology", topology},
          {"substrate.nodes", "10000"},
          {"substrate.links", "20000"},
          {"requests.count", "0"}};
}

BENCHMARK_CAPTURE(stream_requests, million_of_wx100, {{"requests.count", "1000000"}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stream_requests, thousand_of_50_nodes,
                  {{"requests.nodes", "50"}, {"requests.mean_degree", "4"}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stream_requests, none_on_10000_waxman_nodes, large_substrate("waxman"))
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(stream_requests, none_on_10000_erdos_renyi_nodes, large_substrate("erdos-renyi"))
    ->Unit(benchmark::kMillisecond);

}  // namespace
