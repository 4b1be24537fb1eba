#pragma once

#include <optional>
#include <vector>

#include "vnekit/experiment/comparison.hpp"

namespace vnekit::detail {

/// One value for each seed that has one.
using Sample = std::vector<std::optional<double>>;

/// A metric of one solver at one point. It is empty throughout if any of those cells is missing.
Sample sample_of(const Comparison& comparison, int point, int solver, std::string_view metric);

/// With Student's interval; none for an empty sample.
std::optional<Estimate> estimate_mean(const Sample& sample);

/// For a sample of zeros and ones, with Wilson's interval.
std::optional<Estimate> estimate_share(const Sample& sample);

/// a − b on the seeds that both have. A difference that is only rounding counts as 0.
Sample paired_differences(const Sample& a, const Sample& b);

/// Terms whose mean is mean(a) / mean(b) over the seeds that both have, and whose spread gives the
/// delta method's interval.
Sample ratio_terms(const Sample& a, const Sample& b);

/// Terms whose mean is the mean of the samples' means. Samples that share a seed are not
/// independent, so each seed stays one term.
Sample pooled_terms(const std::vector<Sample>& samples);

}  // namespace vnekit::detail
