#include "vnekit/solvers/graph/ranking/ranking_solver.hpp"

#include <cmath>

#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/graph/ranking/two_stage.hpp"

namespace vnekit {
namespace {

void check_scores(const std::vector<double>& scores, const Request& request,
                  const Substrate& substrate) {
  if (scores.size() != substrate.node_count()) {
    detail::bad_input("request {}: the ranking gave {} scores; give one for each of the {} hosts",
                      request.id, scores.size(), substrate.node_count());
  }
  for (NodeId host = 0; host < substrate.node_count(); ++host) {
    if (!std::isnan(scores[host])) continue;
    detail::bad_input("request {}: the ranking gave NaN for host {}; give a number", request.id,
                      substrate.nodes()[host].id);
  }
}

class HostRankingSolver final : public Solver {
 public:
  explicit HostRankingSolver(HostRanking ranking) : ranking_(std::move(ranking)) {}

  Proposal place(const Request& request, const Ledger& ledger) override {
    if (request.kind() != Kind::kGraph) {
      detail::bad_input("request {}: a ranking places graph requests, not {} requests", request.id,
                        name_of(request.kind()));
    }
    const std::vector<double> scores = ranking_(request, ledger);
    check_scores(scores, request, ledger.substrate());
    Embedding embedding(request.graph(), ledger);
    const detail::WeightedNetwork demands(embedding);
    const detail::Scores sizes = detail::product(demands.resources(), demands.strength());
    if (auto rejection = detail::match_by_rank(embedding, sizes, scores)) return *rejection;
    return detail::route_largest_first(embedding);
  }

 private:
  HostRanking ranking_;
};

}  // namespace

std::unique_ptr<Solver> make_ranking_solver(HostRanking ranking) {
  if (!ranking) detail::bad_input("a ranking solver needs a function that scores the hosts");
  return std::make_unique<HostRankingSolver>(std::move(ranking));
}

}  // namespace vnekit
