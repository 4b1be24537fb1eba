#include "vnekit/solvers/graph/beam/partial_tree.hpp"

#include <algorithm>
#include <utility>

namespace vnekit::detail::beam {

PartialTree::PartialTree(const Substrate& substrate, const LinkPrices& prices)
    : substrate_(substrate), prices_(prices), router_(substrate.graph(), substrate.delays()) {}

void PartialTree::reset(const GraphRequest& request, std::span<const double> free) {
  request_ = &request;
  free_.assign(free.begin(), free.end());
  current_ = kRoot;
  partials_.assign(1, {kNone, 0, 0, 0});
  hosts_.assign(request.nodes.size(), kNone);
  hops_.clear();
}

void PartialTree::take_back(int first_hop, int last_hop) {
  for (int hop = last_hop; hop-- > first_hop;)
    free_[link_of(hops_[hop].arc)] = hops_[hop].free_before;
}

// A parent is always numbered below its children, so the higher of the two is never the ancestor.
void PartialTree::move_to(int partial) {
  trail_.clear();
  for (int goal = partial; goal != current_;) {
    if (goal > current_) {
      trail_.push_back(std::exchange(goal, partials_[goal].parent));
    } else {
      take_back(partials_[current_].first_hop, partials_[current_].last_hop);
      current_ = partials_[current_].parent;
    }
  }
  for (auto step = trail_.rbegin(); step != trail_.rend(); ++step) {
    for (int hop = partials_[*step].first_hop; hop < partials_[*step].last_hop; ++hop) {
      free_[link_of(hops_[hop].arc)] = hops_[hop].free_after;
    }
  }
  current_ = partial;
}

int PartialTree::extend(int parent, int node, NodeId host, float host_cost,
                        std::span<const Tie> closing, float cost_limit) {
  move_to(parent);
  const auto scarcity = prices_.scarcity();
  const int first_hop = static_cast<int>(hops_.size());
  float total = cost(parent) + host_cost;
  for (const Tie& tie : closing) {
    const VirtualLink& link = request_->links[tie.link];
    const NodeId other = hosts(parent)[tie.other];
    const bool outward = link.source == node;
    if (!router_.find_shortest(outward ? host : other, outward ? other : host, free_, link.limits(),
                               scarcity)) {
      total = kNever;
      break;
    }
    const Rate rate = prices_.rate(link.bandwidth);
    for (const ArcId arc : router_.arcs()) {
      double& free = free_[link_of(arc)];
      hops_.push_back({tie.link, arc, std::max(0.0, free - link.bandwidth), free});
      free = hops_.back().free_after;
      total += rate.at(static_cast<float>(scarcity[link_of(arc)]));
    }
    if (total >= cost_limit) break;
  }
  const int last_hop = static_cast<int>(hops_.size());
  if (total >= cost_limit) {
    take_back(first_hop, last_hop);
    hops_.resize(first_hop);
    return kNone;
  }
  const std::size_t count = request_->nodes.size();
  current_ = static_cast<int>(partials_.size());
  partials_.push_back({parent, total, first_hop, last_hop});
  hosts_.resize(hosts_.size() + count);
  std::copy_n(hosts_.begin() + parent * count, count, hosts_.end() - count);
  hosts_[current_ * count + node] = host;
  return current_;
}

GraphPlacement PartialTree::placement(int partial) const {
  GraphPlacement placed{{hosts(partial).begin(), hosts(partial).end()},
                        std::vector<Path>(request_->links.size())};
  for (std::size_t i = 0; i < request_->links.size(); ++i) {
    const NodeId source = placed.hosts[request_->links[i].source];
    if (source == kNone || placed.hosts[request_->links[i].target] == kNone) continue;
    placed.paths[i].reserve(3);
    placed.paths[i].push_back(source);
  }
  for (; partial != kRoot; partial = partials_[partial].parent) {
    for (int hop = partials_[partial].first_hop; hop < partials_[partial].last_hop; ++hop) {
      placed.paths[hops_[hop].link].push_back(substrate_.graph().head(hops_[hop].arc));
    }
  }
  return placed;
}

}  // namespace vnekit::detail::beam
