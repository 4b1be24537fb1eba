#include "vnekit/solvers/graph/lanrva/nearness.hpp"

#include <algorithm>

namespace vnekit::detail {
namespace {

struct Partner {
  NodeId node;
  int hops;
  double delay;  ///< The least among the paths of that many hops.
};

/// Calls `visit(n, i, partner)` for the `most` nearest nodes of every node n, counting i from 0.
template <class Visit>
void for_each_partner(const Geometry& geometry, std::size_t most, const Visit& visit) {
  const Graph& graph = geometry.graph;
  std::vector<int> place(graph.node_count(), kNone);
  std::vector<Partner> reached;
  for (NodeId source = 0; source < graph.node_count(); ++source) {
    reached.assign(1, {source, 0, 0});
    place[source] = 0;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const Partner from = reached[next];
      if (next > 0) visit(source, static_cast<int>(next) - 1, from);
      if (reached.size() > most && from.hops == reached.back().hops) continue;
      for (const Neighbour to : graph.neighbours(from.node)) {
        const double delay =
            from.delay + (geometry.delays.empty() ? 1 : geometry.delays[to.link()]);
        if (place[to.node] != kNone) {
          Partner& known = reached[place[to.node]];
          if (known.hops > from.hops) known.delay = std::min(known.delay, delay);
        } else if (reached.size() <= most) {
          place[to.node] = static_cast<int>(reached.size());
          reached.push_back({to.node, from.hops + 1, delay});
        }
      }
    }
    for (const Partner& partner : reached) place[partner.node] = kNone;
  }
}

}  // namespace

Nearness::Nearness(const Geometry& geometry, Law law)
    : nodes_(geometry.graph.node_count()),
      width_(nodes_ > kMostInFull ? kNearest : nodes_),
      weights_(nodes_ * width_, 0),
      partners_(width_ < nodes_ ? weights_.size() : 0, 0) {
  double least_distance = kUnlimited;
  double least_delay = kUnlimited;
  for_each_partner(geometry, width_, [&](NodeId node, int, const Partner& partner) {
    const double distance = geometry.distance(node, partner.node, partner.hops);
    if (distance > 0) least_distance = std::min(least_distance, distance);
    if (partner.delay > 0) least_delay = std::min(least_delay, partner.delay);
  });
  if (least_distance == kUnlimited) least_distance = 1;
  if (least_delay == kUnlimited) least_delay = 1;

  for_each_partner(geometry, width_, [&](NodeId node, int index, const Partner& partner) {
    const double distance =
        std::max(geometry.distance(node, partner.node, partner.hops), least_distance);
    const double both = distance * std::max(partner.delay, least_delay);
    const int entry = node * width_ + (partners_.empty() ? partner.node : index);
    weights_[entry] = law == Law::kInverseDistance ? 1 / distance : 1 / (both * both);
    if (!partners_.empty()) partners_[entry] = partner.node;
  });
}

Scores Nearness::gather(std::span<const double> values) const {
  if (partners_.empty()) return spread(values);  // A full table is symmetric.
  Scores sums(nodes_, 0);
  for (NodeId node = 0; node < nodes_; ++node) {
    for (int entry = node * width_; entry < (node + 1) * width_; ++entry) {
      sums[node] += weights_[entry] * values[partners_[entry]];
    }
  }
  return sums;
}

Scores Nearness::spread(std::span<const double> values) const {
  Scores sums(nodes_, 0);
  double* const sum = sums.data();
  NodeId node = 0;
  // Four rows of a full table at a time: this vectorises, and stores each sum a quarter as often.
  for (; partners_.empty() && node + 4 <= nodes_; node += 4) {
    const double* const row = &weights_[node * width_];
    const double a = values[node], b = values[node + 1], c = values[node + 2], d = values[node + 3];
    for (int to = 0; to < width_; ++to) {
      sum[to] += (a * row[to] + b * row[width_ + to]) +
                 (c * row[2 * width_ + to] + d * row[3 * width_ + to]);
    }
  }
  for (; node < nodes_; ++node) {
    for (int index = 0; index < width_; ++index) {
      const int entry = node * width_ + index;
      sum[partners_.empty() ? index : partners_[entry]] += weights_[entry] * values[node];
    }
  }
  return sums;
}

}  // namespace vnekit::detail
