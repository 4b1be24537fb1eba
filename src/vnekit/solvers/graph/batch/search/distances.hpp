#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vnekit/solvers/graph/batch/problem.hpp"
#include "vnekit/solvers/graph/batch/reach.hpp"

namespace vnekit::detail::batch {

/// Hops on the empty substrate, which no route can beat. Rows are worked out when first asked for,
/// and forgotten when they fill a fixed amount of memory, so there is no table of all pairs.
class Distances {
 public:
  /// Stands for every longer distance too, and for no path.
  static constexpr int kFar = UINT8_MAX;

  /// Adds the arcs that it looks at to `work`.
  Distances(const Problem& problem, std::int64_t& work);

  /// By node; valid until the next call.
  std::span<const std::uint8_t> to_host(NodeId host) { return row(host, {&host, 1}); }
  /// To the nearest host of the zone.
  std::span<const std::uint8_t> to_zone(int zone) {
    return row(problem_.substrate.node_count() + zone, problem_.zones[zone]);
  }

 private:
  std::span<const std::uint8_t> row(int key, std::span<const NodeId> sources) {
    if (rows_[key].empty()) fill(key, sources);
    return rows_[key];
  }
  void fill(int key, std::span<const NodeId> sources);

  const Problem& problem_;
  std::int64_t& work_;
  Reach reach_;
  std::vector<std::vector<std::uint8_t>> rows_;
  std::size_t bytes_ = 0;
};

}  // namespace vnekit::detail::batch
