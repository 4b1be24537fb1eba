#pragma once

#include <string>
#include <vector>

#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit {

/// One HTML page that needs no network: figures, charts, a map and every request's placement.
/// `title` heads it, and is usually the input's name. Throws an InputError if a result does not
/// pass `verify` on this scenario.
std::string report(const Scenario& scenario, const std::vector<Result>& results,
                   const std::string& title = {});

}  // namespace vnekit
