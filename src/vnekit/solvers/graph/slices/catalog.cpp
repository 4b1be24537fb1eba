#include "vnekit/solvers/graph/slices/chain_share.hpp"
#include "vnekit/solvers/graph/slices/svm.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> slice_solvers() {
  return {
      {{"svm",
        Kind::kGraph,
        "Slices that share functions, by node importance (Mei et al. 2020)",
        {{"h", "1", "the most hops between a node and its parent in the breadth-first tree"},
         {"backtracks", "0", "steps back to an earlier node that a slice may take"},
         {"alpha", "1", "in plan: the weight of node resources in the order of slices"},
         {"beta", "1", "in plan: the weight of bandwidth"},
         {"gamma", "1", "in plan: the weight of shareable resources"}}},
       construct<Svm>,
       construct<Svm>},
      {{"chain-share", Kind::kGraph,
        "The cheapest next host along a chain (our stand-in for Truong-Huu et al. 2019)"},
       construct<ChainShare>},
  };
}

}  // namespace vnekit::detail
