#include "vnekit/io/import/fields.hpp"
#include "vnekit/io/writers/attributed_graph.hpp"

namespace vnekit::detail {
namespace {

/// Plain where a reader will know it for this resource.
std::string attribute_of_resource(const std::string& resource) {
  return resource_in(TableColumn(resource)) == resource ? resource : "capacity_" + resource;
}

}  // namespace

void add_coordinates(const SubstrateNode& node, Attributes& attributes) {
  if (node.position) {
    attributes.emplace_back("x", node.position->x);
    attributes.emplace_back("y", node.position->y);
  }
  if (node.location) {
    attributes.emplace_back("lon", node.location->lon);
    attributes.emplace_back("lat", node.location->lat);
  }
}

AttributedGraph substrate_graph(const Substrate& substrate) {
  AttributedGraph graph;
  graph.duplex = substrate.duplex();
  std::vector<std::string> resources = substrate.resources();
  for (std::string& name : resources) name = attribute_of_resource(name);
  for (const SubstrateNode& node : substrate.nodes()) {
    Attributes attributes;
    if (!node.name.empty()) attributes.emplace_back("name", node.name);
    for (std::size_t resource = 0; resource < resources.size(); ++resource) {
      attributes.emplace_back(resources[resource], node.capacity[resource]);
    }
    add_coordinates(node, attributes);
    if (node.domain) attributes.emplace_back("domain", *node.domain);
    if (node.tier) attributes.emplace_back("tier", *node.tier);
    if (node.router_delay != 0) attributes.emplace_back("router_delay", node.router_delay);
    if (node.transit_factor != 1) attributes.emplace_back("transit_factor", node.transit_factor);
    if (node.access_factor != 1) attributes.emplace_back("access_factor", node.access_factor);
    graph.nodes.push_back({node.id, std::move(attributes)});
  }
  for (const SubstrateLink& link : substrate.links()) {
    Attributes attributes{{"bandwidth", link.bandwidth}};
    if (link.delay != 0) attributes.emplace_back("delay", link.delay);
    if (link.price != 0) attributes.emplace_back("price", link.price);
    if (link.length) attributes.emplace_back("length", *link.length);
    graph.edges.push_back({link.source, link.target, std::move(attributes)});
  }
  return graph;
}

}  // namespace vnekit::detail
