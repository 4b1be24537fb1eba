#pragma once

#include <vector>

#include "vnekit/solvers/graph/beam/partial_tree.hpp"
#include "vnekit/solvers/graph/beam/reach.hpp"

namespace vnekit::detail::beam {

struct SearchSize {
  int width;             ///< Partial placements kept after each step.
  long long arc_budget;  ///< For each estimate of Reach.
};

struct SearchOutcome {
  GraphPlacement placement;  ///< The best one, or the best of those that got furthest.
  float cost = 0;
  int stuck_node = kNone;  ///< The node that found no host; kNone on success.
};

/// Places a request node by node, keeping the cheapest partial placements at each step. All hosts
/// are scored at once from estimates, and only the best extensions are routed.
class BeamSearch {
 public:
  BeamSearch(const Substrate& substrate, const Prices& prices, const HostCosts& costs);

  /// The prices and host costs must be those of this request and ledger.
  SearchOutcome search(const GraphRequest& request, const Ledger& ledger, SearchSize size,
                       int first_node = kNone);

 private:
  /// A partial placement, or a host to try for it. `score` adds the detours still expected.
  struct Scored {
    float score;
    int partial;
    NodeId host = kNone;
    auto operator<=>(const Scored&) const = default;
  };

  bool advance(int step);
  void price_step(int step);
  float detour(const Tie& tie, int rank, NodeId host) const;
  float score_before_hosting(const Scored& parent, int step) const;
  const float* reach_row(int step, int tie_index, NodeId source);
  void score_hosts(const Scored& parent, int step);
  void shortlist(int step, const Scored& after, std::size_t count);

  const Prices& prices_;
  const HostCosts& costs_;
  std::size_t host_count_;
  NodeOrder order_;
  Reach reach_;
  PartialTree tree_;
  const GraphRequest* request_ = nullptr;
  std::span<const double> free_;
  SearchSize size_{};

  std::vector<Scored> beam_;
  std::vector<Scored> next_beam_;
  std::vector<Scored> shortlist_;
  std::vector<float> detours_;     ///< By host, for the opening links of this step.
  std::vector<float> step_costs_;  ///< The same, with the host's cost.
  std::vector<float> scores_;
  std::vector<float> rows_;
  std::vector<int> row_of_;  ///< By closing link and source host.
  std::vector<int> rows_in_use_;
};

}  // namespace vnekit::detail::beam
