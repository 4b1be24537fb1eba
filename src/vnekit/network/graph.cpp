#include "vnekit/network/graph.hpp"

#include <algorithm>
#include <numeric>

namespace vnekit {

Graph::Graph(int node_count, std::span<const std::pair<NodeId, NodeId>> links)
    : first_(node_count + 1, 0), neighbours_(2 * links.size()) {
  tails_.reserve(2 * links.size());
  for (const auto& [source, target] : links) {
    tails_.push_back(source);
    tails_.push_back(target);
  }
  for (const NodeId node : tails_) ++first_[node + 1];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  std::vector<int> next = first_;
  for (ArcId arc = 0; arc < tails_.size(); ++arc) neighbours_[next[tail(arc)]++] = {head(arc), arc};
  for (NodeId node = 0; node < node_count; ++node) {
    std::sort(neighbours_.begin() + first_[node], neighbours_.begin() + first_[node + 1],
              [](Neighbour a, Neighbour b) {
                return std::pair(a.node, a.arc) < std::pair(b.node, b.arc);
              });
  }
}

ArcId Graph::arc(NodeId from, NodeId to) const {
  const auto row = neighbours(from);
  if (row.empty()) return kNone;
  // A binary search without branches: routing asks this in an order that cannot be predicted.
  const Neighbour* found = row.data();
  for (std::size_t count = row.size(); count > 1; count -= count / 2) {
    found += static_cast<std::size_t>(found[count / 2 - 1].node < to) * (count / 2);
  }
  return found->node == to ? found->arc : kNone;
}

}  // namespace vnekit
