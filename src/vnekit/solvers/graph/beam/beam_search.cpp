#include "vnekit/solvers/graph/beam/beam_search.hpp"

#include <algorithm>

#include "vnekit/base/error.hpp"

namespace vnekit::detail::beam {

BeamSearch::BeamSearch(const Ledger& idle, StopCheck stop)
    : stop_(std::move(stop)),
      prices_(idle),
      costs_(prices_),
      tree_(idle.substrate(), prices_.links),
      extensions_(idle.substrate(), prices_, costs_, order_, tree_) {}

void BeamSearch::prepare(const GraphRequest& request, const Ledger& ledger) {
  request_ = &request;
  free_ = ledger.free_bandwidth();
  prices_.update(request, ledger);
  costs_.prepare(request, ledger);
}

SearchOutcome BeamSearch::search(SearchSize size, int first_node) {
  const int count = static_cast<int>(request_->nodes.size());
  for (int node = 0; node < count; ++node) {
    if (costs_.candidate_count(node) == 0) return {.stuck_node = node};
  }
  order_.arrange(*request_, costs_, first_node);
  tree_.reset(*request_, free_);
  beam_.assign(1, {0, PartialTree::kRoot});
  int step = 0;
  while (step < count && advance(step, size)) ++step;
  const int best = beam_.front().partial;
  return {tree_.placement(best), tree_.cost(best), step < count ? order_.node_at(step) : kNone};
}

bool BeamSearch::advance(int step, SearchSize size) {
  if (stop_ && stop_()) throw Interrupted();
  // Estimates ignore what the request itself has taken, so a whole shortlist may fail.
  constexpr int kRounds = 3;
  constexpr int kGrowth = 4;
  const std::size_t width = step + 1 == request_->nodes.size() ? 1 : size.width;
  extensions_.begin_step(*request_, free_, beam_, step, size.arc_budget);
  next_beam_.clear();
  Extension tried{-kNever, 0, 0};
  std::size_t count = width + width / 4 + 2;
  for (int round = 0; round < kRounds && next_beam_.size() <= width / kGrowth; ++round) {
    const auto shortlist = extensions_.shortlist(tried, count);
    for (const Extension& extension : shortlist) {
      const float to_beat = next_beam_.size() == width ? next_beam_.back().score : kNever;
      if (extension.score >= to_beat) break;
      tried = extension;
      const float expected = extensions_.expected_detours(extension);
      const int child =
          tree_.extend(beam_[extension.parent].partial, order_.node_at(step), extension.host,
                       extensions_.host_cost(extension), order_.closing(step), to_beat - expected);
      if (child == kNone) continue;
      // They come nearly in order, so their place is at or near the end.
      if (next_beam_.size() == width) next_beam_.pop_back();
      const Ranked ranked{tree_.cost(child) + expected, child};
      const auto after = std::find_if(next_beam_.rbegin(), next_beam_.rend(),
                                      [&](const Ranked& kept) { return kept < ranked; });
      next_beam_.insert(after.base(), ranked);
    }
    if (shortlist.size() < count) break;
    count = kGrowth * std::max<std::size_t>(count, size.width);
  }
  if (next_beam_.empty()) return false;
  beam_.swap(next_beam_);
  return true;
}

}  // namespace vnekit::detail::beam
