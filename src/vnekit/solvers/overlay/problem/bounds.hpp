#pragma once

#include <algorithm>

#include "vnekit/base/amount.hpp"

namespace vnekit::detail::overlay {

/// Whether `cost` is lower than `other` by more than rounding.
constexpr bool cheaper(double cost, double other) { return cost < other * (1 - 1e-9); }

/// The state of a proof by branch and bound.
struct Bounds {
  double cutoff = kUnlimited;      ///< Only what is cheaper is wanted.
  double floor = 0;                ///< Known beforehand: nothing is cheaper.
  double unexplored = kUnlimited;  ///< The least bound of the branches that were given up.

  bool worth(double bound) const { return cheaper(std::max(bound, floor), cutoff); }
  void give_up(double bound) { unexplored = std::min(unexplored, bound); }
  /// Nothing is cheaper than this.
  double proved() const { return std::min(cutoff, std::max(floor, unexplored)); }
};

}  // namespace vnekit::detail::overlay
