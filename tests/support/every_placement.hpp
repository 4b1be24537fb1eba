#pragma once

#include <optional>
#include <vector>

#include "vnekit/ledger/ledger.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit::fixtures {

/// By graph request: every choice of hosts and simple paths that the empty ledger accepts. Nothing
/// if the requests' choices combine in more than about `most` ways.
std::optional<std::vector<std::vector<Placement>>> every_placement(const Scenario& scenario,
                                                                   double most);

}  // namespace vnekit::fixtures
