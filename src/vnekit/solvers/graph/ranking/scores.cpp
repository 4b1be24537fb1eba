#include "vnekit/solvers/graph/ranking/scores.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vnekit::detail {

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
  const double length =
      std::sqrt(std::inner_product(scores.begin(), scores.end(), scores.begin(), 0.0));
  if (length == 0) return scores;
  for (double& score : scores) score /= length;
  return scores;
}

void drop_if_all_zero(Scores& factor) {
  if (std::all_of(factor.begin(), factor.end(), [](double value) { return value == 0; })) {
    std::fill(factor.begin(), factor.end(), 1.0);
  }
}

double squared_distance(std::span<const double> first, std::span<const double> second) {
  double sum = 0;
  for (std::size_t node = 0; node < first.size(); ++node) {
    sum += (first[node] - second[node]) * (first[node] - second[node]);
  }
  return sum;
}

}  // namespace vnekit::detail
