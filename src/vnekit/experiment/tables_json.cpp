#include <nlohmann/json.hpp>

#include "vnekit/experiment/tables.hpp"

namespace vnekit {
namespace {

using Tree = nlohmann::ordered_json;

Tree estimate_tree(const std::optional<Estimate>& estimate) {
  if (!estimate) return nullptr;
  const bool interval = estimate->count > 1;
  return {{"mean", estimate->mean},
          {"low", interval ? Tree(estimate->low) : Tree()},
          {"high", interval ? Tree(estimate->high) : Tree()},
          {"n", estimate->count}};
}

Tree row_tree(const Comparison& comparison, const ComparisonRow& row) {
  Tree tree = {{"point", Tree::object()}, {"solver", comparison.solvers[row.solver]}};
  for (std::size_t axis = 0; axis < comparison.axes.size(); ++axis) {
    tree["point"][comparison.axes[axis]] = comparison.points[row.point][axis];
  }
  for (std::size_t metric = 0; metric < comparison.metrics.size(); ++metric) {
    tree["means"][comparison.metrics[metric]] = estimate_tree(row.means[metric]);
    tree["differences"][comparison.metrics[metric]] = estimate_tree(row.differences[metric]);
  }
  tree["note"] = row.note;
  return tree;
}

Tree comparison_tree(const Comparison& comparison) {
  Tree tree = {{"format", "vnekit-comparison"},
               {"version", 1},
               {"name", comparison.name},
               {"title", comparison.title},
               {"provenance", Tree::object()}};
  for (const auto& [key, value] : comparison.provenance) tree["provenance"][key] = value;
  tree["seeds"] = comparison.seeds;
  tree["baseline"] = comparison.solvers[comparison.baseline];
  for (const ComparisonRow& row : comparison.rows)
    tree["rows"].push_back(row_tree(comparison, row));
  tree["problems"] = comparison.problems;
  return tree;
}

Tree reproduction_tree(const Reproduction& paper) {
  Tree tree = {{"format", "vnekit-reproduction"},
               {"version", 1},
               {"name", paper.name},
               {"title", paper.title},
               {"source", paper.source},
               {"quick", paper.quick},
               {"claims", Tree::array()},
               {"comparisons", Tree::array()}};
  for (const Finding& finding : paper.findings) {
    tree["claims"].push_back({{"experiment", finding.experiment},
                              {"claim", finding.claim},
                              {"paper", finding.paper},
                              {"ours", estimate_tree(finding.ours)},
                              {"verdict", name_of(finding.verdict)},
                              {"auto", estimate_tree(finding.with_auto)},
                              {"note", finding.note}});
  }
  for (const Comparison& comparison : paper.comparisons) {
    tree["comparisons"].push_back(comparison_tree(comparison));
  }
  return tree;
}

std::string tree_text(const Tree& tree) {
  return tree.dump(2, ' ', false, Tree::error_handler_t::replace) + '\n';
}

}  // namespace

std::string to_json(const Comparison& comparison) { return tree_text(comparison_tree(comparison)); }

std::string to_json(const std::vector<Reproduction>& papers) {
  Tree list = Tree::array();
  for (const Reproduction& paper : papers) list.push_back(reproduction_tree(paper));
  return tree_text(list);
}

}  // namespace vnekit
