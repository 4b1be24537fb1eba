#pragma once

#include <span>

#include "vnekit/solvers/overlay/single/groupings.hpp"

namespace vnekit::detail::overlay {

/// As (9) is printed, every demand waits for all virtual links. If all routers must reach each
/// other, the links cross every cut between them twice, and so take no less than a round trip of
/// any three.
class PrintedDelayCheck {
 public:
  PrintedDelayCheck(Search& search, const Grouping& grouping, const GroupTraffic& traffic);

  /// False if no design with these routers, those of the first groups and then relays, is in time.
  bool allows(std::span<const NodeId> routers, Budget& budget) const;

 private:
  double delay_left(std::span<const NodeId> routers) const;

  Search& search_;
  const Grouping& grouping_;
  bool applies_;
};

}  // namespace vnekit::detail::overlay
