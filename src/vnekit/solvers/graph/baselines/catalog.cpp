#include "vnekit/solvers/graph/baselines/baselines.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> baseline_solvers() {
  return {
      {{"random", Kind::kGraph, "Any host that fits, then shortest paths"}, make_random_solver},
      ranking_entry("greedy", "Ranks by cpu times adjacent bandwidth (after Yu et al. 2008)",
                    greedy_rank),
      ranking_entry("grc", "Ranks by global resource capacity (after Gong et al. 2014)", grc_rank),
      ranking_entry("rw", "Ranks by a random walk (after Cheng et al. 2011)", random_walk_rank),
      {{"rw-bfs",
        Kind::kGraph,
        "Nodes and links together, breadth first (after Cheng et al. 2011)",
        {{"backtracks", "3", "steps back that a request may take, per virtual node"},
         {"tries", "50", "hosts tried for a node before a step back"}}},
       make_rw_bfs_solver},
      ranking_entry("nrm", "Ranks by resources times adjacent bandwidth (after Zhang et al. 2018)",
                    nrm_rank),
      {{"rcr", Kind::kGraph,
        "Takes the least share of a host (our stand-in for Zhang et al. 2018)"},
       make_rcr_solver},
      {{"vine-sp", Kind::kGraph,
        "Rounds a linear program, then routes (after Chowdhury et al. 2009)"},
       make_vine_sp_solver},
  };
}

}  // namespace vnekit::detail
