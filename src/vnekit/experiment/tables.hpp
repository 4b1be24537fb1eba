#pragma once

#include <string>
#include <vector>

#include "vnekit/experiment/reproduction.hpp"

namespace vnekit {

/// Means, intervals and paired differences, with the version, parameters and seeds. The CSV has one
/// row for each point, solver and metric.
std::string to_csv(const Comparison& comparison);
std::string to_markdown(const Comparison& comparison);
std::string to_latex(const Comparison& comparison);
std::string to_json(const Comparison& comparison);

/// One row for each figure of each cell.
std::string per_seed_csv(const Comparison& comparison);

/// The claims of several papers. The JSON is a list, and holds their comparisons too.
std::string to_csv(const std::vector<Reproduction>& papers);
std::string to_markdown(const std::vector<Reproduction>& papers);
std::string to_latex(const std::vector<Reproduction>& papers);
std::string to_json(const std::vector<Reproduction>& papers);

}  // namespace vnekit
