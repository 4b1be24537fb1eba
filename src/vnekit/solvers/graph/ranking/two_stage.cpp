#include "vnekit/solvers/graph/ranking/two_stage.hpp"

namespace vnekit::detail {
namespace {

class RankBothSolver final : public TwoStageSolver {
 public:
  RankBothSolver(const SolverSetup& setup, Ranking ranking)
      : TwoStageSolver(setup), ranking_(ranking), hosts_(*setup.substrate) {}

 private:
  std::optional<Rejection> assign_nodes(Embedding& embedding, const Ledger& ledger) override {
    hosts_.update(ledger);
    return match_by_rank(embedding, ranking_(WeightedNetwork(embedding)), ranking_(hosts_));
  }

  Ranking ranking_;
  WeightedNetwork hosts_;
};

}  // namespace

std::optional<Rejection> match_by_rank(Embedding& embedding, std::span<const double> node_ranks,
                                       std::span<const double> host_ranks) {
  for (const int node : falling_order(node_ranks)) {
    const NodeId host = best_host(embedding, node, [&](NodeId at) { return host_ranks[at]; });
    if (host == kNone) return embedding.why_no_host(node);
    embedding.assign(node, host);
  }
  return std::nullopt;
}

Proposal route_largest_first(Embedding& embedding) {
  const std::vector<VirtualLink>& links = embedding.request().links;
  Scores bandwidths;
  bandwidths.reserve(links.size());
  for (const VirtualLink& link : links) bandwidths.push_back(link.bandwidth);
  for (const int link : falling_order(bandwidths)) {
    if (!embedding.route(link)) return embedding.why_no_path(link);
  }
  return embedding.placement();
}

Proposal TwoStageSolver::place(const Request& request, const Ledger& ledger) {
  embedding_.reset(request.graph(), ledger);
  if (auto rejection = assign_nodes(embedding_, ledger)) return *std::move(rejection);
  return route_largest_first(embedding_);
}

SolverEntry ranking_entry(std::string name, std::string summary, Ranking ranking) {
  return {{std::move(name), Kind::kGraph, std::move(summary)}, [ranking](const SolverSetup& setup) {
            return std::make_unique<RankBothSolver>(setup, ranking);
          }};
}

}  // namespace vnekit::detail
