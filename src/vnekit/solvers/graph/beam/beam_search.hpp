#pragma once

#include <vector>

#include "vnekit/base/deadline.hpp"
#include "vnekit/solvers/graph/beam/extensions.hpp"

namespace vnekit::detail::beam {

struct SearchSize {
  int width;             ///< Partial placements kept after each step.
  long long arc_budget;  ///< For each estimate of Reach.
};

struct SearchOutcome {
  GraphPlacement placement;  ///< The best one, or the best of those that got furthest.
  float cost = 0;
  int stuck_node = kNone;  ///< The node that found no host.

  bool succeeded() const { return stuck_node == kNone; }
};

/// Places a request node by node, keeping the best partial placements at each step.
class BeamSearch {
 public:
  /// The ledger is that of the idle substrate, and must outlive the search. A search throws
  /// Interrupted once `stop` fires.
  explicit BeamSearch(const Ledger& idle, StopCheck stop = {});
  BeamSearch(const BeamSearch&) = delete;
  BeamSearch& operator=(const BeamSearch&) = delete;

  /// Sets the prices for a request; both arguments must outlive its searches.
  void prepare(const GraphRequest& request, const Ledger& ledger);
  /// `first_node` may name the virtual node to begin with.
  SearchOutcome search(SearchSize size, int first_node = kNone);

  const Prices& prices() const { return prices_; }
  const HostCosts& costs() const { return costs_; }

 private:
  bool advance(int step, SearchSize size);

  StopCheck stop_;
  Prices prices_;
  HostCosts costs_;
  NodeOrder order_;
  PartialTree tree_;
  Extensions extensions_;
  const GraphRequest* request_ = nullptr;
  std::span<const double> free_;
  std::vector<Ranked> beam_;
  std::vector<Ranked> next_beam_;
};

}  // namespace vnekit::detail::beam
