#include "vnekit/solvers/graph/batch/exact/knapsack_rows.hpp"

#include <algorithm>

namespace vnekit::detail::batch {

void add_knapsack(milp::Model& model, milp::Terms weights, double room, const std::string& name) {
  std::erase_if(weights, [](const milp::Term& term) { return term.coefficient == 0; });
  std::stable_sort(weights.begin(), weights.end(),
                   [](const auto& a, const auto& b) { return a.coefficient > b.coefficient; });
  const auto overfills = [&](std::size_t first, std::size_t count) {
    double sum = 0;
    for (std::size_t item = first; item < first + count; ++item) sum += weights[item].coefficient;
    return !fits(sum, room);
  };
  if (!overfills(0, weights.size())) return;
  model.at_most(weights, room, name);

  std::size_t covered = 0;
  for (std::size_t most = 1; most <= 3; ++most) {
    std::size_t heaviest = most;
    while (heaviest < weights.size() && overfills(heaviest - most, most + 1)) ++heaviest;
    // With only one more binary than the last inequality, it would follow from that.
    if (heaviest == most || (covered > 0 && heaviest <= covered + 1)) continue;
    milp::Terms cover;
    for (std::size_t item = 0; item < heaviest; ++item) cover.push_back({weights[item].variable});
    model.at_most(std::move(cover), most, name.empty() ? name : name + "_cover");
    covered = heaviest;
  }
}

bool forbid_overfilling(milp::Model& model, const milp::Solution& solution) {
  const int rows = model.row_count();
  for (int index = 0; index < rows; ++index) {
    const milp::Row& row = model.rows()[index];
    const auto is_negative = [](const milp::Term& term) { return term.coefficient < 0; };
    if (row.sense != milp::Sense::kAtMost) continue;
    if (std::any_of(row.terms.begin(), row.terms.end(), is_negative)) continue;
    milp::Terms chosen;
    double load = 0;
    for (const milp::Term& term : row.terms) {
      if (!solution.chosen(term.variable)) continue;
      chosen.push_back({term.variable});
      load += term.coefficient;
    }
    if (!fits(load, row.limit)) model.at_most(chosen, chosen.size() - 1.0);
  }
  return model.row_count() > rows;
}

}  // namespace vnekit::detail::batch
