#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit {

/// A position in Substrate::resources().
using ResourceId = int;
/// One amount per resource. Validation pads a shorter list with zeros.
using Amounts = std::vector<double>;

/// A kind of network function. Its nodes take `base` besides their own demand: once per host if it
/// is shareable.
struct VnfType {
  std::string name;
  Amounts base;
  bool shareable = false;
};

/// What a flow pays for a unit of rate: weight × exp(-(free - least free) / k).
struct FlowPricing {
  double node_weight = 0.1;
  double link_weight = 0.1;
  double k = 60;
  bool per_link_rates = false;  ///< Otherwise all links of a flow get one rate.
};

struct TariffClass {
  double limit = 0;
  double cost = 0;
};

/// Step costs of an overlay's parts, each in rising order of limit.
struct Tariff {
  std::vector<TariffClass> transit;
  std::vector<TariffClass> link;
  std::vector<TariffClass> access;
};

/// 0 for no load, the cost of the first class that covers `load`, or kUnlimited above the last.
double class_cost(const std::vector<TariffClass>& classes, double load);

/// Two routers that an overlay may link, in either direction.
struct LogicalLink {
  NodeId source = kNone;
  NodeId target = kNone;
  double factor = 1;
};

/// Whose delay counts for an overlay's demand: its own route's, or that of every virtual link of
/// the request, as constraint (9) of Sato et al. is printed.
enum class OverlayDelay { kRoute, kPrinted };

/// The scenario-wide terms on which requests use a substrate.
struct Rules {
  std::vector<VnfType> vnf_types;
  /// What a unit of each resource counts in revenue and cost. Validation pads with ones.
  Amounts resource_weights;
  double bandwidth_weight = 1;
  FlowPricing flow_pricing;
  std::optional<Tariff> tariff;
  /// Absent: every pair may be linked, with factor 1.
  std::optional<std::vector<LogicalLink>> logical_links;
  OverlayDelay overlay_delay = OverlayDelay::kRoute;
};

}  // namespace vnekit
