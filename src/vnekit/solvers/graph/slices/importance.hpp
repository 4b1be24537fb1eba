#pragma once

#include "vnekit/solvers/graph/ranking/weighted_network.hpp"

// How Mei et al. 2020 rank nodes and slices.
namespace vnekit::detail {

/// TI: degree, betweenness and closeness centrality, each scaled to lie between 0 and 1, summed.
Scores topology_importance(const Graph& graph);

/// NI: resources × adjacent bandwidth × TI, for what is free or what is demanded.
Scores node_importance(const WeightedNetwork& network, const Scores& topology);

struct SliceWeights {
  double alpha;  ///< On node resources.
  double beta;   ///< On bandwidth.
  double gamma;  ///< On shareable bases, each times its node's TI.
};

/// Slices are placed in falling order of this. The embedding gives the slice.
double slice_priority(const Embedding& embedding, const SliceWeights& weights);

}  // namespace vnekit::detail
