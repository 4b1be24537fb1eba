#include "vnekit/solvers/graph/baselines/baselines.hpp"
#include "vnekit/solvers/graph/baselines/vine_relaxation.hpp"

namespace vnekit::detail {
namespace {

class VineSpSolver final : public TwoStageSolver {
 public:
  explicit VineSpSolver(const SolverSetup& setup)
      : TwoStageSolver(setup), options_(setup.options) {}

 private:
  std::optional<Rejection> assign_nodes(Embedding& embedding, const Ledger&) override {
    const int nodes = static_cast<int>(embedding.request().nodes.size());
    for (int node = 0; node < nodes; ++node) {
      if (embedding.candidates(node).empty()) return embedding.why_no_host(node);
    }
    const VineRelaxation relaxed =
        relax_vine(embedding, Deadline(options_.time_limit, options_.stop));
    for (int node = 0; node < nodes; ++node) {
      const NodeId host = best_host(embedding, node, [&](NodeId at) {
        const MetaEdge edge = relaxed.meta_edges[node][at];
        // Hosts that the program did not use come last, the cheapest of them first.
        if (edge.assignment == 0) return -share_of_free(embedding, node, at);
        return edge.flow > 0 ? edge.assignment * edge.flow : edge.assignment;
      });
      if (host == kNone) return embedding.why_no_host(node);
      embedding.assign(node, host);
    }
    return std::nullopt;
  }

  SolverOptions options_;
};

}  // namespace

std::unique_ptr<Solver> make_vine_sp_solver(const SolverSetup& setup) {
  return construct<VineSpSolver>(setup);
}

}  // namespace vnekit::detail
