#include "vnekit/base/random.hpp"
#include "vnekit/solvers/graph/baselines/baselines.hpp"

namespace vnekit::detail {
namespace {

class RandomSolver final : public TwoStageSolver {
 public:
  explicit RandomSolver(const SolverSetup& setup)
      : TwoStageSolver(setup), random_(setup.options.seed, "random hosts") {}

 private:
  std::optional<Rejection> assign_nodes(Embedding& embedding, const Ledger&) override {
    for (int node = 0; node < embedding.request().nodes.size(); ++node) {
      const std::vector<NodeId> hosts = embedding.candidates(node);
      if (hosts.empty()) return embedding.why_no_host(node);
      embedding.assign(node, hosts[random_.below(static_cast<int>(hosts.size()))]);
    }
    return std::nullopt;
  }

  Random random_;
};

}  // namespace

std::unique_ptr<Solver> make_random_solver(const SolverSetup& setup) {
  return construct<RandomSolver>(setup);
}

}  // namespace vnekit::detail
