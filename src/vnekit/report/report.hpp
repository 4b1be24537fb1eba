#pragma once

#include <string>
#include <vector>

#include "vnekit/experiment/comparison.hpp"
#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit {

// Each of these gives the text of one HTML page that needs no network.

/// Figures, charts, a map and every request's placement. `title` heads the page, and is usually the
/// input's name. Throws an InputError if a result does not pass `verify` on this scenario.
std::string report(const Scenario& scenario, const std::vector<Result>& results,
                   const std::string& title = {});

/// Solvers side by side, with intervals.
std::string report(const Comparison& comparison);

/// The same, followed by the map and charts of some of its runs, all on one scenario.
std::string report(const Comparison& comparison, const Scenario& scenario,
                   const std::vector<Result>& samples);

}  // namespace vnekit
