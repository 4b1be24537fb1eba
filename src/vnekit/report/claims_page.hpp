#pragma once

#include <string>
#include <vector>

#include "vnekit/experiment/reproduction.hpp"

namespace vnekit::detail {

/// An HTML page of each paper's claims beside our measurements, and the comparisons behind them.
std::string claims_page(const std::vector<Reproduction>& papers);

}  // namespace vnekit::detail
