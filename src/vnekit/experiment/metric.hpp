#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/experiment/comparison.hpp"

namespace vnekit::detail {

// A metric is the name of a figure, or the quotient of two, such as "cost / accepted".

/// None where a figure is absent or the divisor is 0.
std::optional<double> metric_value(const Figures& figures, std::string_view metric);

/// Throws an InputError unless a cell can have this metric.
void check_metric(std::string_view metric);

enum class Unit { kPlain, kPercent, kSeconds };

Unit unit_of(std::string_view metric);

/// By metric, for `show_estimate`.
std::vector<double> largest_means(const Comparison& comparison);

/// Such as "81.2 ± 1.3%" or "0.24 ± 0.01 ms", with no more digits than the interval supports.
/// A plain number is given in millions if it, or the `largest` of its column, is that large.
std::string show_estimate(const Estimate& estimate, Unit unit, bool with_sign = false,
                          double largest = 0);

}  // namespace vnekit::detail
