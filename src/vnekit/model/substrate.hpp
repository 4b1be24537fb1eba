#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/base/amount.hpp"
#include "vnekit/model/rules.hpp"
#include "vnekit/network/graph.hpp"

namespace vnekit {

struct Point {
  double x = 0;
  double y = 0;
};

struct GeoPoint {
  double lon = 0;
  double lat = 0;
};

struct SubstrateNode {
  std::string id;
  Amounts capacity;
  std::string name;
  std::optional<Point> position;
  std::optional<GeoPoint> location;
  std::optional<std::string> domain;
  std::optional<std::string> tier;
  double router_delay = 0;
  double transit_factor = 1;
  double access_factor = 1;
  std::string meta;  ///< Like every `meta`: a JSON object's text or empty, never interpreted.
};

struct SubstrateLink {
  NodeId source = kNone;
  NodeId target = kNone;
  double bandwidth = 0;  ///< May be kUnlimited.
  double delay = 0;      ///< In ms.
  double price = 0;
  std::optional<double> length;  ///< In km.
  std::string meta;
};

/// The parts of a substrate, unchecked and free to edit.
struct SubstrateData {
  /// The names of all node resources, including those that only requests mention.
  std::vector<std::string> resources;
  std::vector<SubstrateNode> nodes;
  std::vector<SubstrateLink> links;
  bool duplex = false;  ///< Whether each direction of a link has `bandwidth` of its own.
  Rules rules;
};

/// The physical network and its rules: validated on construction, then immutable.
class Substrate {
 public:
  /// Throws an InputError that names the node or link at fault.
  explicit Substrate(SubstrateData data);

  const SubstrateData& data() const { return data_; }
  const std::vector<std::string>& resources() const { return data_.resources; }
  const std::vector<SubstrateNode>& nodes() const { return data_.nodes; }
  const std::vector<SubstrateLink>& links() const { return data_.links; }
  const Rules& rules() const { return data_.rules; }
  bool duplex() const { return data_.duplex; }
  const Graph& graph() const { return graph_; }
  int resource_count() const { return static_cast<int>(data_.resources.size()); }
  int node_count() const { return graph_.node_count(); }
  int link_count() const { return graph_.link_count(); }
  /// By link.
  std::span<const double> delays() const { return delays_; }

  /// These give kNone for an unknown name.
  NodeId find_node(std::string_view id) const;
  ResourceId find_resource(std::string_view name) const;
  int find_vnf_type(std::string_view name) const;

  /// The weighted sum that `amounts` add to revenue or cost.
  double worth(const Amounts& amounts) const;
  /// The cost factor of a virtual link between two routers; none if they may not be linked.
  std::optional<double> logical_link_factor(NodeId source, NodeId target) const;

 private:
  SubstrateData data_;
  Graph graph_;
  Graph logical_graph_;
  std::vector<double> delays_;
  std::vector<NodeId> nodes_by_id_;
};

using SubstratePtr = std::shared_ptr<const Substrate>;

inline SubstratePtr make_substrate(SubstrateData data) {
  return std::make_shared<const Substrate>(std::move(data));
}

}  // namespace vnekit
