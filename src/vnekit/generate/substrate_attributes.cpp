#include "vnekit/generate/substrate_attributes.hpp"

#include <algorithm>

#include "vnekit/generate/attribute.hpp"

namespace vnekit::detail::generator {
namespace {

bool replaces(const Section& section, const std::string& name, Overwrite overwrite) {
  return overwrite == Overwrite::kAlways ||
         (overwrite == Overwrite::kIfOverridden && section.overridden(name));
}

void draw_capacities(const Section& section, Overwrite overwrite, SubstrateData& data) {
  for (const std::string& name : section.names()) {
    const auto resource = static_cast<std::size_t>(
        std::find(data.resources.begin(), data.resources.end(), name) - data.resources.begin());
    if (resource == data.resources.size()) data.resources.push_back(name);
    Attribute capacity(section, name, kAmount);
    const bool replace = replaces(section, name, overwrite);
    for (SubstrateNode& node : data.nodes) {
      node.capacity.resize(data.resources.size(), kMissing);
      const double drawn = capacity.next();
      if (replace || is_missing(node.capacity[resource])) node.capacity[resource] = drawn;
    }
  }
}

/// Sets `field` to the key `name` plus `name`_per_distance times the link's distance.
void draw_with_distance(const Section& section, const std::string& name,
                        double SubstrateLink::*field, Overwrite overwrite, std::size_t first,
                        Network& network) {
  const std::string scaled = name + "_per_distance";
  if (!section.has(name) && !section.has(scaled)) return;
  Attribute fixed(section, name, kAmount, 0);
  Attribute per_distance(section, scaled, kAmount, 0);
  const bool needs_distance = per_distance.usual_most() > 0;
  if (needs_distance) require_distances(section, scaled, network);
  const bool replace = replaces(section, name, overwrite) || replaces(section, scaled, overwrite);
  for (std::size_t link = first; link < network.data.links.size(); ++link) {
    double drawn = fixed.next();
    if (needs_distance) drawn += per_distance.next() * network.distances[link];
    double& value = network.data.links[link].*field;
    if (replace || value == 0) value = drawn;
  }
}

}  // namespace

Names node_attribute_keys() {
  return {"capacity", "router_delay", "transit_factor", "access_factor"};
}

Names link_attribute_keys() {
  return {"bandwidth", "delay", "delay_per_distance", "price", "price_per_distance"};
}

void draw_node_attributes(const Section& section, Overwrite overwrite, SubstrateData& data) {
  draw_capacities(section.child("capacity"), overwrite, data);
  const SubstrateNode unset;
  for (const auto& [name, field] : {std::pair{"router_delay", &SubstrateNode::router_delay},
                                    {"transit_factor", &SubstrateNode::transit_factor},
                                    {"access_factor", &SubstrateNode::access_factor}}) {
    if (!section.has(name)) continue;
    Attribute attribute(section, name, kAmount);
    const bool replace = replaces(section, name, overwrite);
    for (SubstrateNode& node : data.nodes) {
      const double drawn = attribute.next();
      if (replace || node.*field == unset.*field) node.*field = drawn;
    }
  }
}

void draw_link_attributes(const Section& section, Overwrite overwrite, std::size_t first,
                          Network& network) {
  if (section.has("bandwidth")) {
    Attribute bandwidth(section, "bandwidth", kLimit);
    const bool replace = replaces(section, "bandwidth", overwrite);
    for (SubstrateLink& link : std::span(network.data.links).subspan(first)) {
      const double drawn = bandwidth.next();
      if (replace || is_missing(link.bandwidth)) link.bandwidth = drawn;
    }
  }
  draw_with_distance(section, "delay", &SubstrateLink::delay, overwrite, first, network);
  draw_with_distance(section, "price", &SubstrateLink::price, overwrite, first, network);
}

void require_distances(const Section& section, const std::string& name, const Network& network) {
  const auto unknown =
      std::count_if(network.distances.begin(), network.distances.end(), is_missing);
  if (unknown == 0) return;
  section.fail(name,
               "{} of {} links have no length, and no longitude and latitude at both ends; add "
               "them to the topology file, or do without this key (--set {}=)",
               unknown, network.distances.size(), section.key(name));
}

}  // namespace vnekit::detail::generator
