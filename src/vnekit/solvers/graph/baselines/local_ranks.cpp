#include "vnekit/solvers/graph/baselines/baselines.hpp"

namespace vnekit::detail {

Scores greedy_rank(const WeightedNetwork& network) {
  return product(network.resource("cpu"), network.strength());
}

Scores nrm_rank(const WeightedNetwork& network) {
  return product(network.resources(), network.strength());
}

}  // namespace vnekit::detail
