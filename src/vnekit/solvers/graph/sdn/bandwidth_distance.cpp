#include "vnekit/solvers/graph/sdn/bandwidth_distance.hpp"

#include "vnekit/network/traversal.hpp"

namespace vnekit::detail {

const std::vector<int>& BandwidthDistance::hops_from(NodeId host) {
  constexpr std::size_t kMostKept = 4'000'000;
  if (hops_[host].empty()) {
    if (kept_ > kMostKept) {
      hops_ = std::vector<std::vector<int>>(graph_.node_count());
      kept_ = 0;
    }
    hops_[host] = hop_distances(graph_, host);
    kept_ += hops_[host].size();
  }
  return hops_[host];
}

std::vector<double> BandwidthDistance::operator()(const Embedding& embedding, int node) {
  std::vector<double> distances(graph_.node_count(), 0);
  for (const Neighbour other : embedding.virtual_graph().neighbours(node)) {
    if (embedding.host_of(other.node) == kNone) continue;
    const std::vector<int>& hops = hops_from(embedding.host_of(other.node));
    const double bandwidth = embedding.request().links[other.link()].bandwidth;
    for (std::size_t host = 0; host < distances.size(); ++host) {
      distances[host] += hops[host] == kNone ? kUnlimited : hops[host] * bandwidth;
    }
  }
  return distances;
}

}  // namespace vnekit::detail
