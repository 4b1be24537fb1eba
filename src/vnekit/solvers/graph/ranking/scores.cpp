#include "vnekit/solvers/graph/ranking/scores.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace vnekit::detail {
namespace {

/// Σ term(i) in four running sums, which vectorises without leaving the order to the compiler.
template <class Term>
double sum_of(std::size_t count, const Term& term) {
  std::array<double, 4> sums{};
  std::size_t next = 0;
  for (; next + 4 <= count; next += 4) {
    sums = {sums[0] + term(next), sums[1] + term(next + 1), sums[2] + term(next + 2),
            sums[3] + term(next + 3)};
  }
  for (; next < count; ++next) sums[0] += term(next);
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

}  // namespace

std::vector<int> falling_order(std::span<const double> scores) {
  std::vector<int> order(scores.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return scores[a] > scores[b]; });
  return order;
}

Scores product(Scores first, std::span<const double> second) {
  for (std::size_t node = 0; node < first.size(); ++node) first[node] *= second[node];
  return first;
}

Scores shares(Scores scores) {
  drop_if_all_zero(scores);
  const double total = std::accumulate(scores.begin(), scores.end(), 0.0);
  for (double& score : scores) score /= total;
  return scores;
}

Scores unit_length(Scores scores) {
  const double length = std::sqrt(dot(scores, scores));
  if (length == 0) return scores;
  for (double& score : scores) score /= length;
  return scores;
}

void drop_if_all_zero(Scores& factor) {
  if (std::all_of(factor.begin(), factor.end(), [](double value) { return value == 0; })) {
    std::fill(factor.begin(), factor.end(), 1.0);
  }
}

double dot(std::span<const double> first, std::span<const double> second) {
  return sum_of(first.size(),
                [a = first.data(), b = second.data()](auto i) { return a[i] * b[i]; });
}

double squared_distance(std::span<const double> first, std::span<const double> second) {
  return sum_of(first.size(), [a = first.data(), b = second.data()](auto i) {
    return (a[i] - b[i]) * (a[i] - b[i]);
  });
}

}  // namespace vnekit::detail
