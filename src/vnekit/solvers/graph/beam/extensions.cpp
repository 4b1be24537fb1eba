#include "vnekit/solvers/graph/beam/extensions.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace vnekit::detail::beam {
namespace {

/// Hosts are scanned in blocks, most of which hold nothing good enough.
constexpr std::size_t kBlock = 16;

/// A bit for each score of a block that is below `limit`; written so that it vectorises.
unsigned below(const float* block, float limit) {
  static constexpr std::array<unsigned, kBlock> kBits{
      1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  unsigned found = 0;
  for (std::size_t i = 0; i < kBlock; ++i)
    found |= kBits[i] & -static_cast<unsigned>(block[i] < limit);
  return found;
}

/// What a link should expect to pay for going round, given the host at one of its ends. A node's
/// k-th largest link can only be direct if its host has k links that wide, and is likely to be only
/// if there are links to spare.
class Detour {
 public:
  Detour(const LinkPrices& prices, const VirtualLink& link, int rank)
      : bandwidth_(prices.unit().scaled(link.bandwidth)),
        needed_(prices.widths(rank).data()),
        spare_(prices.widths(2 * rank + 3).data()) {}

  float at(std::size_t host) const {
    return (needed_[host] < bandwidth_ ? forced_ : 0) + (spare_[host] < bandwidth_ ? likely_ : 0);
  }

 private:
  float bandwidth_;
  float forced_ = 1.4F * bandwidth_;
  float likely_ = 0.25F * bandwidth_;
  const float* needed_;
  const float* spare_;
};

}  // namespace

Extensions::Extensions(const Substrate& substrate, const Prices& prices, const HostCosts& costs,
                       const NodeOrder& order, const PartialTree& tree)
    : prices_(prices.links),
      costs_(costs),
      order_(order),
      tree_(tree),
      host_count_(substrate.node_count()),
      reach_(substrate, prices.links),
      detours_(host_count_),
      step_costs_(host_count_),
      scores_(host_count_ + kBlock, kNever) {}

void Extensions::begin_step(const GraphRequest& request, std::span<const double> free,
                            std::span<const Ranked> beam, int step, long long arc_budget) {
  request_ = &request;
  free_ = free;
  beam_ = beam;
  step_ = step;
  arc_budget_ = arc_budget;

  std::fill(detours_.begin(), detours_.end(), 0);
  for (const Tie& tie : order_.opening(step)) {
    const Detour detour(prices_, request.links[tie.link], tie.rank);
    for (std::size_t host = 0; host < host_count_; ++host) detours_[host] += detour.at(host);
  }
  const float* costs = costs_.of(order_.node_at(step)).data();
  for (std::size_t host = 0; host < host_count_; ++host) {
    step_costs_[host] = costs[host] + detours_[host];
  }

  parent_scores_.clear();
  for (const Ranked& parent : beam) parent_scores_.push_back(parent.score);
  least_added_ = 0;
  for (const Tie& tie : order_.closing(step)) {
    const VirtualLink& link = request.links[tie.link];
    const Detour detour(prices_, link, tie.other_rank);
    for (std::size_t i = 0; i < beam.size(); ++i) {
      parent_scores_[i] -= detour.at(tree_.hosts(beam[i].partial)[tie.other]);
    }
    if (!request.colocate) least_added_ += prices_.rate(link.bandwidth).flat;
  }

  for (const int key : rows_in_use_) row_of_[key] = kNone;
  rows_in_use_.clear();
  row_of_.resize(std::max(row_of_.size(), order_.closing(step).size() * host_count_), kNone);
}

float Extensions::host_cost(const Extension& extension) const {
  const int node = order_.node_at(step_);
  const auto hosts = tree_.hosts(beam_[extension.parent].partial);
  if (request_->colocate && std::find(hosts.begin(), hosts.end(), extension.host) != hosts.end()) {
    return costs_.beside_others(node, extension.host, hosts);
  }
  return costs_.of(node)[extension.host];
}

float Extensions::expected_detours(const Extension& extension) const {
  return parent_scores_[extension.parent] - tree_.cost(beam_[extension.parent].partial) +
         detours_[extension.host];
}

const float* Extensions::reach_row(int tie_index, NodeId source) {
  constexpr int kHostsInSight = 4;
  constexpr int kFurtherIfLimited = 16;
  const std::size_t key = tie_index * host_count_ + source;
  if (row_of_[key] == kNone) {
    row_of_[key] = static_cast<int>(rows_in_use_.size());
    rows_in_use_.push_back(static_cast<int>(key));
    rows_.resize(std::max(rows_.size(), rows_in_use_.size() * host_count_));
    const int node = order_.node_at(step_);
    const VirtualLink& link = request_->links[order_.closing(step_)[tie_index].link];
    // A guess beyond the horizon may break a limit, so a limited link is followed further.
    const bool limited = link.max_hops != kAnyHops || link.max_delay != kUnlimited;
    const Horizon horizon{costs_.of(node), std::min(kHostsInSight, costs_.candidate_count(node)),
                          arc_budget_ * (limited ? kFurtherIfLimited : 1)};
    reach_.estimate(source, link, free_, horizon,
                    std::span(rows_).subspan(row_of_[key] * host_count_, host_count_));
  }
  return rows_.data() + row_of_[key] * host_count_;
}

void Extensions::score_hosts(int parent) {
  const auto hosts = tree_.hosts(beam_[parent].partial);
  const float before = parent_scores_[parent];
  float* scores = scores_.data();
  for (std::size_t host = 0; host < host_count_; ++host) scores[host] = before + step_costs_[host];
  for (int earlier = 0; earlier < step_; ++earlier) {
    const NodeId host = hosts[order_.node_at(earlier)];
    scores[host] =
        request_->colocate ? before + detours_[host] + host_cost({0, parent, host}) : kNever;
  }
  const auto closing = order_.closing(step_);
  for (int tie = 0; tie < closing.size(); ++tie) {
    const float* row = reach_row(tie, hosts[closing[tie].other]);
    for (std::size_t host = 0; host < host_count_; ++host) scores[host] += row[host];
  }
}

/// Cuts the list down to `count`, and gives the score that a newcomer has to beat.
float Extensions::keep_best(std::size_t count) {
  if (shortlist_.size() < count) return kNever;
  std::nth_element(shortlist_.begin(), shortlist_.begin() + count - 1, shortlist_.end());
  shortlist_.resize(count);
  return shortlist_.back().score;
}

std::span<const Extension> Extensions::shortlist(Extension after, std::size_t count) {
  shortlist_.clear();
  float to_beat = kNever;  // Extensions come in the order that breaks ties, so a tie never wins.
  for (int parent = 0; parent < beam_.size(); ++parent) {
    if (parent_scores_[parent] + least_added_ >= to_beat) continue;
    score_hosts(parent);
    for (std::size_t first = 0; first < host_count_; first += kBlock) {
      const float* block = scores_.data() + first;
      for (unsigned good = below(block, to_beat); good != 0; good &= good - 1) {
        const int at = std::countr_zero(good);
        const Extension extension{block[at], parent, static_cast<NodeId>(first + at)};
        if (after < extension) shortlist_.push_back(extension);
      }
      if (shortlist_.size() >= 2 * count) to_beat = keep_best(count);
    }
  }
  keep_best(count);
  std::sort(shortlist_.begin(), shortlist_.end());
  return shortlist_;
}

}  // namespace vnekit::detail::beam
