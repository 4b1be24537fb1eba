#include "cli/summary.hpp"

#include "cli/terminal.hpp"
#include "vnekit/base/messages.hpp"
#include "vnekit/io/json.hpp"

namespace vnekit::cli {
namespace {

using detail::show;

std::string as_percent(double share) { return fmt::format("{:.1f}%", 100 * share); }

std::string as_duration(double seconds) {
  if (seconds >= 1) return fmt::format("{:.2f} s", seconds);
  return seconds >= 1e-3 ? fmt::format("{:.1f} ms", 1e3 * seconds)
                         : fmt::format("{:.1f} µs", 1e6 * seconds);
}

std::string listed(const Figures& figures, std::string (*format)(double)) {
  std::vector<std::string> parts;
  for (const auto& [name, value] : figures) parts.push_back(name + " " + format(value));
  return detail::join(parts);
}

std::string account(double revenue, double cost, std::optional<double> ratio) {
  return fmt::format("revenue {}, cost {}{}", show(revenue), show(cost),
                     ratio ? fmt::format(", ratio {:.3f}", *ratio) : "");
}

std::string bound_and_gap(double bound, double value, const Summary& summary) {
  if (summary.accepted < summary.requests) return show(bound) + " for placing every request";
  return fmt::format("{} (gap {:.2f}%)", show(bound), value > 0 ? 100 * (1 - bound / value) : 0);
}

void print_decisions(const Result& result) {
  std::vector<std::vector<std::string>> rows;
  for (const Decision& decision : result.decisions) {
    std::string outcome = decision.rejection.reason;
    if (decision.accepted()) outcome = account(decision.revenue, decision.cost, std::nullopt);
    if (!decision.breakdown.empty()) outcome += " (" + listed(decision.breakdown, show) + ")";
    rows.push_back({decision.request, decision.accepted() ? "accepted" : "rejected", outcome});
  }
  if (!rows.empty()) rows.emplace_back();
  print_table(rows);
}

void print_summary(const Result& result) {
  const Summary& summary = result.summary;
  const bool online = result.mode == Mode::kRun;
  std::vector<std::vector<std::string>> rows;
  const auto add = [&](const char* label, std::string text) {
    if (!text.empty()) rows.push_back({label, std::move(text)});
  };
  add("Solver", result.solver);
  if (summary.status) {
    add("Status", fmt::format("{}{}", name_of(*summary.status),
                              summary.timed_out ? " (the search was stopped early)" : ""));
  }
  if (online && summary.timed_out) add("Time limit", "reached; some decisions are not proved best");
  add(online ? "Accepted" : "Placed",
      fmt::format("{} of {} requests ({})", summary.accepted, summary.requests,
                  as_percent(summary.acceptance)));
  add("Rejected for", listed(summary.rejections, show));
  add("In the way", summary.obstacle);
  add("Total", account(summary.revenue, summary.cost, summary.revenue_to_cost));
  if (online && summary.timed_revenue && summary.timed_cost) {
    add("× lifetime",
        account(*summary.timed_revenue, *summary.timed_cost, summary.timed_revenue_to_cost));
  }
  if (summary.long_term_revenue) add("Long-term revenue", show(*summary.long_term_revenue));
  if (summary.lower_bound) {
    add("Lower bound", bound_and_gap(*summary.lower_bound, summary.cost, summary));
  }
  if (summary.objective_value) {
    add("Objective",
        fmt::format("{} {}", name_of(result.objective), show(*summary.objective_value)));
    if (summary.objective_bound) {
      add("Lower bound",
          bound_and_gap(*summary.objective_bound, *summary.objective_value, summary));
    }
  }
  add(online ? "Mean utilisation" : "Utilisation", listed(summary.utilisation, as_percent));
  if (summary.function_instances > 0) {
    add(online ? "Mean use" : "Used", listed(summary.used, show));
    add("Function instances", show(summary.function_instances));
  }
  add("Solve time", as_duration(summary.solve_seconds) +
                        (online ? fmt::format(" (a request: mean {}, 99th percentile {})",
                                              as_duration(summary.mean_solve_seconds),
                                              as_duration(summary.p99_solve_seconds))
                                : ""));
  print_table(rows);
}

}  // namespace

void print_result(const SolvingArguments& arguments, const Result& result) {
  if (arguments.json) {
    const std::string json = to_json(result.summary);
    fmt::print("{}{}", json, json.ends_with('\n') ? "" : "\n");
    return;
  }
  if (result.decisions.size() <= kFewRequests || arguments.explain) print_decisions(result);
  print_summary(result);
}

}  // namespace vnekit::cli
