#include "vnekit/solvers/graph/baselines/baselines.hpp"

namespace vnekit::detail {

// The walk jumps to any node, or else steps to a neighbour, either in proportion to H = C·S.
Scores random_walk_rank(const WeightedNetwork& network) {
  constexpr double kJump = 0.15;
  constexpr double kTolerance = 1e-5;
  const int nodes = network.node_count();
  const Scores appeal = shares(nrm_rank(network));
  const Adjacency neighbours(network.graph());
  Scores appeal_around(nodes);
  neighbours.multiply(appeal, appeal_around);
  Scores stepping(nodes);
  return iterate_rank(appeal, kTolerance, [&](const Scores& rank, Scores& next) {
    double jumping = 0;
    for (NodeId node = 0; node < nodes; ++node) {
      const bool stuck = appeal_around[node] == 0;
      jumping += stuck ? rank[node] : kJump * rank[node];
      stepping[node] = stuck ? 0 : (1 - kJump) * rank[node] / appeal_around[node];
    }
    neighbours.multiply(stepping, next);
    for (NodeId node = 0; node < nodes; ++node) next[node] = appeal[node] * (jumping + next[node]);
  });
}

}  // namespace vnekit::detail
