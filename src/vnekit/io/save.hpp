#pragma once

#include <string>

#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit {

/// Writes a scenario file or a result file. The file is replaced whole or not at all.
void save(const Scenario& scenario, const std::string& path);
void save(const Scenario& scenario, const Result& result, const std::string& path);

}  // namespace vnekit
