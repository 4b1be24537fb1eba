#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "vnekit/generate/generate.hpp"
#include "vnekit/network/traversal.hpp"

namespace vnekit::recipes {

inline constexpr std::string_view kPlain = R"([substrate]
topology = "chain"
nodes = 6
capacity.cpu = 100
bandwidth = 50

[requests]
count = 3
topology = "chain"
nodes = 2
demand.cpu = 10
bandwidth = 5
)";

/// A chain of six hosts and three two-node requests, with the given keys replaced.
inline Scenario plain(Params overrides = {}, std::uint64_t seed = 1) {
  return generate_from_toml(kPlain, {seed, std::move(overrides)});
}

inline std::string error_of(const Params& overrides) {
  return fixtures::input_error_of([&] { plain(overrides); });
}

/// Sets keys of [substrate], named without that prefix.
inline Substrate substrate_with(const Params& keys, std::uint64_t seed = 1) {
  Params overrides;
  for (const auto& [key, value] : keys) overrides["substrate." + key] = value;
  return plain(overrides, seed).substrate();
}

inline bool connected(const Graph& graph) {
  const std::vector<int> parts = detail::components(graph);
  return *std::max_element(parts.begin(), parts.end()) == 0;
}

template <class Items, class Read>
std::vector<double> each(const Items& items, Read read) {
  std::vector<double> values;
  values.reserve(std::size(items));
  for (const auto& item : items) values.push_back(std::invoke(read, item));
  return values;
}

inline double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / values.size();
}

inline double share_below(const std::vector<double>& values, double limit) {
  return mean_of(each(values, [limit](double value) { return value < limit; }));
}

}  // namespace vnekit::recipes
