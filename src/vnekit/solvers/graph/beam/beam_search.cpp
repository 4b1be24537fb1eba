#include "vnekit/solvers/graph/beam/beam_search.hpp"

#include <algorithm>

#include "vnekit/solvers/graph/beam/tune.hpp"

namespace vnekit::detail::beam {
namespace {

/// Adds `item` to a heap of the `count` least items, whose front is the worst of them.
template <class Item>
void keep_least(std::vector<Item>& heap, const Item& item, std::size_t count) {
  if (heap.size() == count) {
    if (!(item < heap.front())) return;
    std::pop_heap(heap.begin(), heap.end());
    heap.pop_back();
  }
  heap.push_back(item);
  std::push_heap(heap.begin(), heap.end());
}

}  // namespace

BeamSearch::BeamSearch(const Substrate& substrate, const Prices& prices, const HostCosts& costs)
    : prices_(prices),
      costs_(costs),
      host_count_(substrate.node_count()),
      reach_(substrate, prices),
      tree_(substrate, prices),
      detours_(host_count_),
      step_costs_(host_count_),
      scores_(host_count_) {}

SearchOutcome BeamSearch::search(const GraphRequest& request, const Ledger& ledger, SearchSize size,
                                 int first_node) {
  request_ = &request;
  free_ = ledger.free_bandwidth();
  size_ = size;
  order_.arrange(request, costs_, first_node);
  tree_.reset(request, free_);
  beam_.assign(1, {0, PartialTree::kRoot});
  int step = 0;
  while (step < request.nodes.size() && advance(step)) ++step;
  const int best = beam_.front().partial;
  return {tree_.placement(best), tree_.cost(best),
          step < request.nodes.size() ? order_.node_at(step) : kNone};
}

// A node's k-th largest link can only be direct if its host has k links that wide.
float BeamSearch::detour(const Tie& tie, int rank, NodeId host) const {
  const float bandwidth = prices_.scaled_bandwidth(request_->links[tie.link].bandwidth);
  return prices_.widths(std::min(rank, Prices::kRanks - 1))[host] < bandwidth
             ? TUNE(DET, 1) * bandwidth
             : 0;
}

void BeamSearch::price_step(int step) {
  std::fill(detours_.begin(), detours_.end(), 0);
  float* detours = detours_.data();
  for (const Tie& tie : order_.opening(step)) {
    const float bandwidth = prices_.scaled_bandwidth(request_->links[tie.link].bandwidth);
    const float* widths = prices_.widths(std::min(tie.rank, Prices::kRanks - 1)).data();
    const float penalty = TUNE(DET, 1) * bandwidth;
    for (std::size_t host = 0; host < host_count_; ++host) {
      detours[host] += widths[host] < bandwidth ? penalty : 0;
    }
  }
  const float* costs = costs_.of(order_.node_at(step)).data();
  for (std::size_t host = 0; host < host_count_; ++host)
    step_costs_[host] = costs[host] + detours[host];

  for (const int key : rows_in_use_) row_of_[key] = kNone;
  rows_in_use_.clear();
  row_of_.resize(std::max(row_of_.size(), order_.closing(step).size() * host_count_), kNone);
}

float BeamSearch::score_before_hosting(const Scored& parent, int step) const {
  float score = parent.score;
  for (const Tie& tie : order_.closing(step)) {
    score -= detour(tie, tie.other_rank, tree_.hosts(parent.partial)[tie.other]);
  }
  return score;
}

const float* BeamSearch::reach_row(int step, int tie_index, NodeId source) {
  const int key = tie_index * host_count_ + source;
  if (row_of_[key] == kNone) {
    row_of_[key] = static_cast<int>(rows_in_use_.size());
    rows_in_use_.push_back(key);
    rows_.resize(std::max(rows_.size(), rows_in_use_.size() * host_count_));
    const int node = order_.node_at(step);
    const VirtualLink& link = request_->links[order_.closing(step)[tie_index].link];
    const bool limited = link.max_hops != kAnyHops || link.max_delay != kUnlimited;
    reach_.estimate(source, link, free_, costs_.of(node),
                    std::min<int>(TUNE(ENOUGH, 8), costs_.candidate_count(node)),
                    size_.arc_budget * (limited ? 16 : 1),
                    std::span(rows_).subspan(row_of_[key] * host_count_, host_count_));
  }
  return rows_.data() + row_of_[key] * host_count_;
}

void BeamSearch::score_hosts(const Scored& parent, int step) {
  const auto hosts = tree_.hosts(parent.partial);
  const float before = score_before_hosting(parent, step);
  float* scores = scores_.data();
  const float* step_costs = step_costs_.data();
  for (std::size_t host = 0; host < host_count_; ++host) scores[host] = before + step_costs[host];
  for (int earlier = 0; earlier < step; ++earlier) {
    const NodeId host = hosts[order_.node_at(earlier)];
    scores[host] = request_->colocate ? before + detours_[host] +
                                            costs_.beside_others(order_.node_at(step), host, hosts)
                                      : kNever;
  }
  const auto closing = order_.closing(step);
  for (int tie = 0; tie < closing.size(); ++tie) {
    const float* row = reach_row(step, tie, hosts[closing[tie].other]);
    for (std::size_t host = 0; host < host_count_; ++host) scores[host] += row[host];
  }
}

/// Lists the `count` best extensions that come later than `after`, best first.
void BeamSearch::shortlist(int step, const Scored& after, std::size_t count) {
  constexpr std::size_t kBlock = 16;
  shortlist_.clear();
  float worst = kNever;
  const auto trim = [&] {
    if (shortlist_.size() < count) return;
    std::nth_element(shortlist_.begin(), shortlist_.begin() + count - 1, shortlist_.end());
    shortlist_.resize(count);
    worst = shortlist_.back().score;
  };
  float least_added = kNever;
  for (const float cost : step_costs_) least_added = std::min(least_added, cost);
  for (const Tie& tie : order_.closing(step)) {
    least_added += prices_.link_rate(request_->links[tie.link].bandwidth).flat;
  }
  if (request_->colocate) least_added = 0;
  for (const Scored& parent : beam_) {
    if (score_before_hosting(parent, step) + least_added > worst) continue;
    score_hosts(parent, step);
    const float* scores = scores_.data();
    for (std::size_t first = 0; first < host_count_; first += kBlock) {
      const std::size_t last = std::min(first + kBlock, host_count_);
      int any = 0;
      for (std::size_t host = first; host < last; ++host) any |= scores[host] <= worst;
      if (any == 0) continue;
      for (std::size_t host = first; host < last; ++host) {
        if (scores[host] > worst || scores[host] == kNever) continue;
        const Scored extension{scores[host], parent.partial, static_cast<NodeId>(host)};
        if (after < extension) shortlist_.push_back(extension);
      }
      if (shortlist_.size() >= 2 * count) trim();
    }
  }
  trim();
  std::sort(shortlist_.begin(), shortlist_.end());
}

bool BeamSearch::advance(int step) {
  const int node = order_.node_at(step);
  const std::size_t width = step + 1 == request_->nodes.size() ? 1 : size_.width;
  price_step(step);
  next_beam_.clear();
  Scored tried{-kNever, 0};
  // Estimates ignore what the request itself has taken, so a whole shortlist may fail.
  for (std::size_t count = TUNE(SHORT, 1.5) * width + 4, round = 0;
       round < 3 && next_beam_.size() <= width / 4; count *= 4, ++round) {
    shortlist(step, tried, count);
    for (const Scored& extension : shortlist_) {
      const float worst = next_beam_.size() == width ? next_beam_.front().score : kNever;
      if (extension.score >= worst) break;
      tried = extension;
      const auto& parent = *std::find_if(beam_.begin(), beam_.end(), [&](const Scored& kept) {
        return kept.partial == extension.partial;
      });
      const auto hosts = tree_.hosts(parent.partial);
      const bool shared =
          request_->colocate && std::count(hosts.begin(), hosts.end(), extension.host);
      const float host_cost = shared ? costs_.beside_others(node, extension.host, hosts)
                                     : costs_.of(node)[extension.host];
      const float expected = score_before_hosting(parent, step) - tree_.cost(parent.partial) +
                             detours_[extension.host];
      const int child = tree_.extend(parent.partial, node, extension.host, host_cost,
                                     order_.closing(step), worst - expected);
      if (child != kNone) keep_least(next_beam_, {tree_.cost(child) + expected, child}, width);
    }
    if (shortlist_.size() < count) break;
  }
  if (next_beam_.empty()) return false;
  std::sort_heap(next_beam_.begin(), next_beam_.end());
  beam_.swap(next_beam_);
  return true;
}

}  // namespace vnekit::detail::beam
