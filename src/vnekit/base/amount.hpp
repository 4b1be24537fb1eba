#pragma once

#include <limits>

namespace vnekit {

/// No limit on a bandwidth, delay or wait; also the lifetime of a request that never leaves.
inline constexpr double kUnlimited = std::numeric_limits<double>::infinity();

/// The least free amount that covers `need`. It forgives binary rounding, so that 0.1 + 0.2 fits
/// in 0.3, and nothing more.
constexpr double least_to_cover(double need) { return need * (1 - 1e-11); }

/// How solvers compare a demand with what is free, or a delay with its limit.
constexpr bool fits(double need, double limit) { return least_to_cover(need) <= limit; }

}  // namespace vnekit
