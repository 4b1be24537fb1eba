#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit::detail {

using AttributeValue = std::variant<double, std::string>;
using Attributes = std::vector<std::pair<std::string, AttributeValue>>;

/// What GML, GraphML and a pair of CSV tables can all hold.
struct AttributedGraph {
  struct Node {
    std::string id;
    Attributes attributes;
  };
  struct Edge {
    int source = kNone;
    int target = kNone;
    Attributes attributes;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  bool duplex = false;
  bool directed_multigraph = false;
};

AttributedGraph substrate_graph(const Substrate& substrate);

/// The virtual nodes and links of the accepted requests, or of those in `only`, with their hosts
/// and paths. The result must be valid.
AttributedGraph placement_graph(const Scenario& scenario, const Result& result,
                                const std::vector<std::string>& only = {});

/// A host's coordinates, under the names that the readers know.
void add_coordinates(const SubstrateNode& node, Attributes& attributes);

std::string to_gml(const AttributedGraph& graph);
std::string to_graphml(const AttributedGraph& graph);
std::string nodes_to_csv(const AttributedGraph& graph);
std::string links_to_csv(const AttributedGraph& graph);

}  // namespace vnekit::detail
