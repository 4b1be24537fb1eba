#pragma once

#include <vector>

#include "vnekit/solvers/graph/beam/partial_tree.hpp"
#include "vnekit/solvers/graph/beam/reach.hpp"

namespace vnekit::detail::beam {

/// A partial placement. Its score is its cost plus the detours that its open links should expect.
struct Ranked {
  float score;
  int partial;
  bool operator<(const Ranked& other) const {
    return score < other.score || (score == other.score && partial < other.partial);
  }
};

/// A host to try for the next node, with the score that it should lead to.
struct Extension {
  float score;
  int parent;  ///< A position in the beam.
  NodeId host;
  bool operator<(const Extension& other) const {
    if (score != other.score) return score < other.score;
    return parent != other.parent ? parent < other.parent : host < other.host;
  }
};

/// Finds the most promising extensions of a beam without routing any: it scores all hosts at once
/// by adding up rows of estimates, one for each link that the next node closes.
class Extensions {
 public:
  Extensions(const Substrate& substrate, const Prices& prices, const HostCosts& costs,
             const NodeOrder& order, const PartialTree& tree);

  /// `beam` must stay as it is until the next step. `arc_budget` bounds each estimate.
  void begin_step(const GraphRequest& request, std::span<const double> free,
                  std::span<const Ranked> beam, int step, long long arc_budget);

  /// The `count` best that come later than `after`, best first; valid until the next call.
  std::span<const Extension> shortlist(Extension after, std::size_t count);

  float host_cost(const Extension& extension) const;
  /// What the new partial placement's score adds to its cost.
  float expected_detours(const Extension& extension) const;

 private:
  const float* reach_row(int tie_index, NodeId source);
  void score_hosts(int parent);
  float keep_best(std::size_t count);

  const LinkPrices& prices_;
  const HostCosts& costs_;
  const NodeOrder& order_;
  const PartialTree& tree_;
  std::size_t host_count_;
  Reach reach_;

  const GraphRequest* request_ = nullptr;
  std::span<const double> free_;
  std::span<const Ranked> beam_;
  int step_ = 0;
  long long arc_budget_ = 0;
  float least_added_ = 0;
  std::vector<float> parent_scores_;  ///< Without the detours expected for the closing links.
  std::vector<float> detours_;        ///< By host, for the opening links.
  std::vector<float> step_costs_;     ///< The same, with the host's cost.
  std::vector<float> scores_;
  std::vector<Extension> shortlist_;
  std::vector<float> rows_;
  std::vector<int> row_of_;  ///< By closing link and source host.
  std::vector<int> rows_in_use_;
};

}  // namespace vnekit::detail::beam
