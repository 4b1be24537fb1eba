#include "vnekit/solvers/graph/baselines/baselines.hpp"

namespace vnekit::detail {

// r = (1 - d)·c + d·M·r, with c = C / ΣC and M[i][j] = bandwidth(i, j) / S(j).
Scores grc_rank(const WeightedNetwork& network) {
  constexpr double kDamping = 0.85;
  constexpr double kTolerance = 1e-5;
  const int nodes = network.node_count();
  const Scores capacity = shares(network.resources());
  Scores per_strength = network.strength();
  for (double& value : per_strength) value = value > 0 ? kDamping / value : 0;
  Scores sent(nodes);
  return iterate_rank(capacity, kTolerance, [&](const Scores& rank, Scores& next) {
    for (NodeId node = 0; node < nodes; ++node) sent[node] = rank[node] * per_strength[node];
    network.adjacency().multiply(sent, next);
    for (NodeId node = 0; node < nodes; ++node) next[node] += (1 - kDamping) * capacity[node];
  });
}

}  // namespace vnekit::detail
