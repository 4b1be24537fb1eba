#pragma once

#include "vnekit/solvers/graph/beam/beam_search.hpp"
#include "vnekit/solvers/graph/embedding.hpp"

namespace vnekit::detail::beam {

/// Says which node or link a failed search could not place, and what ran short. `embedding` must be
/// freshly reset for the request.
Rejection explain_dead_end(const SearchOutcome& failure, const HostCosts& costs,
                           const Prices& prices, Embedding& embedding);

}  // namespace vnekit::detail::beam
