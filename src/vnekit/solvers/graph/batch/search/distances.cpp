#include "vnekit/solvers/graph/batch/search/distances.hpp"

#include <algorithm>

namespace vnekit::detail::batch {

Distances::Distances(const Problem& problem, std::int64_t& work)
    : problem_(problem),
      work_(work),
      reach_(problem.substrate),
      rows_(problem.substrate.node_count() + problem.zones.size()) {}

void Distances::fill(int key, std::span<const NodeId> sources) {
  constexpr std::size_t kMostBytes = 64 << 20;
  const int nodes = problem_.substrate.node_count();
  if ((bytes_ += nodes) > kMostBytes) {
    for (auto& row : rows_) std::vector<std::uint8_t>().swap(row);
    bytes_ = nodes;
  }
  work_ += 2 * reach_.explore(sources, problem_.ledger.free_bandwidth(), {.max_hops = kFar});
  rows_[key].resize(nodes);
  for (NodeId node = 0; node < nodes; ++node) rows_[key][node] = std::min(reach_.hops(node), kFar);
}

}  // namespace vnekit::detail::batch
