#include "vnekit/solvers/graph/beam/node_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vnekit::detail::beam {

void NodeOrder::arrange(const GraphRequest& request, const HostCosts& costs, int first) {
  constexpr double kPlaced = -1;
  const int count = static_cast<int>(request.nodes.size());
  by_bandwidth_.resize(request.links.size());
  std::iota(by_bandwidth_.begin(), by_bandwidth_.end(), 0);
  std::sort(by_bandwidth_.begin(), by_bandwidth_.end(), [&](int a, int b) {
    return std::pair(-request.links[a].bandwidth, a) < std::pair(-request.links[b].bandwidth, b);
  });
  ties_of_.resize(std::max<std::size_t>(count, ties_of_.size()));
  for (auto& ties : ties_of_) ties.clear();
  double widest = 0;
  for (const int index : by_bandwidth_) {
    const VirtualLink& link = request.links[index];
    const int source_rank = static_cast<int>(ties_of_[link.source].size());
    const int target_rank = static_cast<int>(ties_of_[link.target].size());
    ties_of_[link.source].push_back({index, link.target, source_rank, target_rank});
    ties_of_[link.target].push_back({index, link.source, target_rank, source_rank});
    widest = std::max(widest, link.bandwidth);
  }

  // A link with a hop or delay limit binds its ends however little it carries.
  const double unit = widest > 0 ? widest : 1;
  const auto pull_of = [&](const VirtualLink& link) {
    const bool limited = link.max_hops != kAnyHops || link.max_delay != kUnlimited;
    return link.bandwidth / unit + (limited ? 1 : 0.01);
  };
  // A node's total bandwidth only breaks ties, and so picks the first node.
  const auto urgency = [&](int node) {
    return (attached_[node] + 0.001 * (costs.bandwidth_of(node) / unit + 0.1)) /
           std::sqrt(costs.candidate_count(node));
  };
  attached_.assign(count, 0);
  nodes_.clear();
  ties_.clear();
  bounds_.assign(1, 0);
  for (int node = first; nodes_.size() < count; node = kNone) {
    double most = -1;
    for (int other = 0; other < count && (first == kNone || !nodes_.empty()); ++other) {
      if (attached_[other] == kPlaced) continue;
      if (const double need = urgency(other); need > most) {
        most = need;
        node = other;
      }
    }
    nodes_.push_back(node);
    attached_[node] = kPlaced;
    for (const bool closes : {true, false}) {
      for (const Tie& tie : ties_of_[node]) {
        if ((attached_[tie.other] == kPlaced) != closes) continue;
        ties_.push_back(tie);
        if (!closes) attached_[tie.other] += pull_of(request.links[tie.link]);
      }
      bounds_.push_back(static_cast<int>(ties_.size()));
    }
  }
}

}  // namespace vnekit::detail::beam
