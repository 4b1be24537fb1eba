#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "vnekit/network/graph.hpp"

namespace vnekit {

struct GraphPlacement {
  std::vector<NodeId> hosts;  ///< By virtual node.
  std::vector<Path> paths;    ///< By virtual link, from its source's host to its target's.
  bool operator==(const GraphPlacement&) const = default;
};

struct FlowPlacement {
  Path path;
  std::vector<double> cpu;        ///< The rate allocated at each node of the path.
  std::vector<double> bandwidth;  ///< And on each of its links.
  bool operator==(const FlowPlacement&) const = default;
};

struct SiteAccess {
  NodeId router = kNone;
  Path up;    ///< From the site to its router.
  Path down;  ///< And back.
  bool operator==(const SiteAccess&) const = default;
};

/// A directed link between two virtual routers.
struct OverlayLink {
  NodeId source = kNone;
  NodeId target = kNone;
  Path path;
  bool operator==(const OverlayLink&) const = default;
};

struct OverlayPlacement {
  std::vector<SiteAccess> access;  ///< By site.
  std::vector<OverlayLink> links;
  std::vector<std::vector<NodeId>> routes;  ///< By demand: the routers that it passes.
  bool operator==(const OverlayPlacement&) const = default;
};

using Placement = std::variant<GraphPlacement, FlowPlacement, OverlayPlacement>;

/// What stood in the way, for counting rejections.
enum class Cause {
  kOther,
  kLocation,   ///< Radius, allow-lists, logical links or too few distinct hosts.
  kCapacity,   ///< A node resource.
  kBandwidth,  ///< Link bandwidth, or no path at all.
  kHops,
  kDelay,
  kTariff,  ///< A load above the last tariff class.
  kPolicy,  ///< It fitted, but admission control kept the room for others.
  kLimit,   ///< The search reached its time or size limit.
  kInvalid  ///< The ledger refused the solver's placement.
};
inline constexpr int kCauseCount = static_cast<int>(Cause::kInvalid) + 1;

/// "other", "location", "capacity", ...
std::string_view name_of(Cause cause);

struct Rejection {
  Cause cause = Cause::kOther;
  std::string reason;  ///< Names the node or link that failed and what ran short.
  bool operator==(const Rejection&) const = default;
};

/// A solver's answer to one request.
using Proposal = std::variant<Placement, Rejection>;

}  // namespace vnekit
