#pragma once

#include <span>
#include <vector>

namespace vnekit::detail {

/// One number per node; the higher, the earlier it is chosen.
using Scores = std::vector<double>;

/// Positions from the highest score to the lowest; equal scores keep their order.
std::vector<int> falling_order(std::span<const double> scores);

/// Node by node.
Scores product(Scores first, std::span<const double> second);
/// Scaled to sum to 1; equal shares if all are 0.
Scores shares(Scores scores);
/// Scaled to a Euclidean length of 1, unless all are 0.
Scores unit_length(Scores scores);
/// A factor that is 0 everywhere would wipe out the others, so it counts 1 everywhere instead.
void drop_if_all_zero(Scores& factor);

double dot(std::span<const double> first, std::span<const double> second);
double squared_distance(std::span<const double> first, std::span<const double> second);

/// Repeats `step(rank, next)` until it moves the rank by less than `tolerance` (Euclidean).
template <class Step>
Scores iterate_rank(Scores rank, double tolerance, const Step& step) {
  constexpr int kMostSteps = 1000;  // With the usual damping of 0.85, 100 are enough.
  Scores next(rank.size());
  for (int steps = 0; steps < kMostSteps; ++steps) {
    step(rank, next);
    rank.swap(next);
    if (squared_distance(rank, next) < tolerance * tolerance) break;
  }
  return rank;
}

}  // namespace vnekit::detail
