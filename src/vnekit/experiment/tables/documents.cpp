#include "vnekit/experiment/tables/documents.hpp"

#include <map>

#include "vnekit/base/messages.hpp"
#include "vnekit/experiment/metric.hpp"

namespace vnekit::detail {
namespace {

constexpr const char* kNoFigure = "–";

std::string figure_text(const std::optional<Estimate>& estimate, const Comparison& comparison,
                        const std::string& metric, bool difference, double largest) {
  if (!estimate) return kNoFigure;
  const std::string text = show_estimate(*estimate, unit_of(metric), difference, largest);
  const bool all_seeds = estimate->count == static_cast<int>(comparison.seeds.size());
  return all_seeds ? text : fmt::format("{} (n={})", text, estimate->count);
}

TextTable figure_table(const Comparison& comparison, std::string caption, bool differences) {
  TextTable table{std::move(caption), {comparison.axes}, {}};
  std::vector<std::string>& header = table.rows.front();
  header.emplace_back("solver");
  table.numeric.resize(header.size(), false);
  header.insert(header.end(), comparison.metrics.begin(), comparison.metrics.end());
  table.numeric.resize(header.size(), true);
  header.emplace_back("note");
  table.numeric.push_back(false);
  const std::vector<double> largest = largest_means(comparison);
  for (const ComparisonRow& row : comparison.rows) {
    if (differences && row.solver == comparison.baseline) continue;
    std::vector<std::string> cells = comparison.points[row.point];
    cells.push_back(comparison.solvers[row.solver]);
    for (std::size_t metric = 0; metric < comparison.metrics.size(); ++metric) {
      cells.push_back(figure_text((differences ? row.differences : row.means)[metric], comparison,
                                  comparison.metrics[metric], differences, largest[metric]));
    }
    cells.push_back(row.note);
    table.rows.push_back(std::move(cells));
  }
  table.drop_empty_columns();
  return table;
}

std::string count_verdicts(const Reproduction& reproduction) {
  std::map<Verdict, int> counts;
  for (const Finding& finding : reproduction.findings) ++counts[finding.verdict];
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [verdict, count] : counts) {
    parts.push_back(fmt::format("{} {}", count, name_of(verdict)));
  }
  return parts.empty() ? "none" : join(parts);
}

/// One line for each reason, however many experiments it stopped.
std::vector<std::string> reproduction_warnings(const Reproduction& reproduction) {
  std::vector<std::string> warnings;
  if (reproduction.quick) warnings.emplace_back("This is a quick run, so its verdicts say little.");
  std::map<std::string, std::vector<std::string>> not_run;
  for (const Comparison& comparison : reproduction.comparisons) {
    for (const std::string& problem : comparison.problems) {
      if (problem.starts_with(name_of(CellStatus::kMissing))) continue;
      warnings.push_back(fmt::format("Experiment {}: {}", comparison.name, problem));
    }
    for (const Cell& cell : comparison.cells) {
      if (cell.outcome.status != CellStatus::kMissing) continue;
      std::vector<std::string>& names = not_run[cell.outcome.message];
      if (names.empty() || names.back() != comparison.name) names.push_back(comparison.name);
    }
  }
  for (const auto& [reason, names] : not_run) {
    warnings.push_back(fmt::format("Not run in full ({}): {}", join(names), reason));
  }
  return warnings;
}

}  // namespace

TextDocument document_of(const Comparison& comparison) {
  TextDocument document{comparison.title, {}, comparison.problems, {}};
  const std::size_t seeds = comparison.seeds.size();
  document.tables.push_back(figure_table(
      comparison,
      seeds == 1 ? "One seed, so no intervals"
                 : fmt::format("Means over {} seeds, with 95% confidence intervals", seeds),
      false));
  if (comparison.solvers.size() > 1) {
    const std::string& baseline = comparison.solvers[comparison.baseline];
    document.tables.push_back(figure_table(
        comparison, "Paired differences from " + baseline + "; percentages differ in points",
        true));
  }
  for (const auto& [key, value] : comparison.provenance) {
    if (key != "solver " + value) document.record.push_back(fmt::format("{}: {}", key, value));
  }
  return document;
}

TextDocument document_of(const Reproduction& reproduction) {
  TextTable table{"Claims: " + count_verdicts(reproduction) + ". Intervals are 95%.",
                  {{"experiment", "claim", "paper", "ours", "verdict", "auto", "note"}},
                  {false, false, true, true, false, true, false}};
  for (const Finding& finding : reproduction.findings) {
    table.rows.push_back({finding.experiment, finding.claim, finding.paper,
                          finding.ours ? finding.ours_text : kNoFigure,
                          std::string(name_of(finding.verdict)), finding.auto_text, finding.note});
  }
  table.drop_empty_columns();
  TextDocument document{reproduction.title, {table}, reproduction_warnings(reproduction), {}};
  if (!reproduction.source.empty()) document.record.push_back("paper: " + reproduction.source);
  document.record.push_back("version: " + reproduction.version);
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::vector<std::string>> by_seeds;
  for (const Comparison& comparison : reproduction.comparisons) {
    by_seeds[{comparison.seeds.front(), comparison.seeds.back()}].push_back(comparison.name);
  }
  for (const auto& [range, names] : by_seeds) {
    document.record.push_back(
        range.first == range.second
            ? fmt::format("seed {}: {}", range.first, join(names))
            : fmt::format("seeds {} to {}: {}", range.first, range.second, join(names)));
  }
  return document;
}

}  // namespace vnekit::detail
