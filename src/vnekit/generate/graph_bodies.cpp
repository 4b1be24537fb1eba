#include <algorithm>

#include "vnekit/generate/bodies.hpp"
#include "vnekit/generate/drawn_network.hpp"
#include "vnekit/generate/host_limits.hpp"
#include "vnekit/generate/rules.hpp"
#include "vnekit/generate/sharing.hpp"

namespace vnekit::detail::generator {
namespace {

class GraphBodies {
 public:
  GraphBodies(const Section& section, const std::string& prefix, SubstrateData& substrate)
      : topology_(section, section.number("side", kPositive, kUsualSide), section.has("radius")),
        demands_(substrate.resources.size()),
        bandwidth_(section, "bandwidth", kAmount),
        max_delay_(section, "max_delay", kLimit, kUnlimited),
        max_hops_(section, "max_hops", {.most = kMostNodes, .whole = true, .unlimited = true},
                  kUnlimited),
        colocate_(section.flag("colocate", false)) {
    const Section demand = section.child("demand");
    for (const std::string& name : demand.names()) {
      demands_[resource_named(demand, name, substrate)] = Attribute(demand, name, kAmount);
    }
    if (section.has("radius")) locations_.emplace(section, substrate);
    if (!topology_.tier_names().empty()) tiers_.emplace(section, topology_.tier_names(), substrate);
    if (section.has("sharing")) {
      Amounts means;
      for (const Attribute& amount : demands_) means.push_back(amount.mean());
      sharing_.emplace(section.child("sharing"), prefix, means, substrate.rules);
    }
  }

  GraphRequest operator()() {
    const Layout layout = topology_.next();
    GraphRequest request{.colocate = colocate_};
    request.nodes.resize(layout.nodes);
    for (int index = 0; index < layout.nodes; ++index) {
      VirtualNode& node = request.nodes[index];
      node.id = 'v' + std::to_string(index);
      node.demand.reserve(demands_.size());
      for (Attribute& amount : demands_) node.demand.push_back(amount.next());
    }
    request.links.reserve(layout.links.size());
    for (const auto& [source, target] : layout.links) {
      const auto hops = static_cast<int>(std::min<double>(max_hops_.next(), kAnyHops));
      request.links.push_back({source, target, bandwidth_.next(), hops, max_delay_.next()});
    }
    if (locations_) locations_->apply(layout, request);
    if (tiers_) tiers_->apply(layout, request);
    if (sharing_) sharing_->apply(request);
    return request;
  }

 private:
  Topology topology_;
  std::vector<Attribute> demands_;  ///< By resource.
  Attribute bandwidth_;
  Attribute max_delay_;
  Attribute max_hops_;
  bool colocate_;
  std::optional<Locations> locations_;
  std::optional<TierLimits> tiers_;
  std::optional<Sharing> sharing_;
};

}  // namespace

Names graph_keys() {
  return concat({Topology::keys(),
                 {"demand", "bandwidth", "max_delay", "max_hops", "radius", "colocate", "restrict",
                  "sharing"}});
}

BodySource graph_bodies(const Section& section, const std::string& prefix,
                        SubstrateData& substrate) {
  return GraphBodies(section, prefix, substrate);
}

}  // namespace vnekit::detail::generator
