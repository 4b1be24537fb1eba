#pragma once

#include <span>
#include <utility>
#include <vector>

namespace vnekit {

/// Positions in a graph's lists. Link i has the arcs 2i (source to target) and 2i + 1 (back).
using NodeId = int;
using LinkId = int;
using ArcId = int;
inline constexpr int kNone = -1;

constexpr LinkId link_of(ArcId arc) { return arc >> 1; }
constexpr ArcId reverse_of(ArcId arc) { return arc ^ 1; }

/// Nodes from one end to the other, without repeats.
using Path = std::vector<NodeId>;

struct Neighbour {
  NodeId node;
  ArcId arc;  ///< Leads to `node`.
  LinkId link() const { return link_of(arc); }
};

/// An immutable undirected graph in compressed rows.
class Graph {
 public:
  Graph() = default;
  Graph(int node_count, std::span<const std::pair<NodeId, NodeId>> links);

  int node_count() const { return static_cast<int>(first_.size()) - 1; }
  int link_count() const { return static_cast<int>(tails_.size()) / 2; }
  int degree(NodeId node) const { return first_[node + 1] - first_[node]; }
  /// In rising order of node.
  std::span<const Neighbour> neighbours(NodeId node) const {
    return {neighbours_.data() + first_[node], neighbours_.data() + first_[node + 1]};
  }
  NodeId tail(ArcId arc) const { return tails_[arc]; }
  NodeId head(ArcId arc) const { return tails_[reverse_of(arc)]; }
  /// The arc from one node to another, or kNone.
  ArcId arc(NodeId from, NodeId to) const;

 private:
  std::vector<int> first_{0};
  std::vector<Neighbour> neighbours_;
  std::vector<NodeId> tails_;
};

}  // namespace vnekit
