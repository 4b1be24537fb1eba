#include "vnekit/report/csv_tables.hpp"

#include <algorithm>

#include "vnekit/io/csv_writer.hpp"
#include "vnekit/simulate/metrics.hpp"
#include "vnekit/simulate/replay.hpp"

namespace vnekit {
namespace {

std::vector<std::string> breakdown_columns(const Result& result) {
  std::vector<std::string> columns;
  for (const Decision& decision : result.decisions) {
    for (const auto& [name, value] : decision.breakdown) {
      if (std::find(columns.begin(), columns.end(), name) == columns.end()) columns.push_back(name);
    }
  }
  return columns;
}

std::optional<double> breakdown_part(const Decision& decision, const std::string& column) {
  for (const auto& [name, value] : decision.breakdown) {
    if (name == column) return value;
  }
  return std::nullopt;
}

}  // namespace

std::string requests_csv(const Scenario& scenario, const Result& result) {
  const std::vector<std::string> parts = breakdown_columns(result);
  std::vector<std::string> header{"request",       "kind",  "arrival", "lifetime",
                                  "accepted",      "start", "revenue", "cost",
                                  "solve_seconds", "cause", "reason"};
  header.insert(header.end(), parts.begin(), parts.end());
  detail::CsvWriter csv(header);
  detail::replay(scenario, result, [&](const detail::ReplayEvent& event, const Ledger&) {
    if (event.departure) return;
    const Decision& decision = event.decision;
    csv.text(decision.request).text(name_of(event.request.kind()));
    csv.number(event.request.arrival).number(event.request.lifetime).number(decision.accepted());
    for (const double value : {decision.start, decision.revenue, decision.cost}) {
      csv.number(decision.accepted() ? std::optional(value) : std::nullopt);
    }
    csv.number(decision.solve_seconds);
    csv.text(decision.accepted() ? "" : name_of(decision.rejection.cause));
    csv.text(decision.rejection.reason);
    for (const std::string& part : parts) csv.number(breakdown_part(decision, part));
    csv.end_row();
  });
  return csv.str();
}

std::string timeline_csv(const Scenario& scenario, const Result& result) {
  std::vector<std::string> header{
      "time",    "requests", "accepted",        "acceptance",       "live",
      "revenue", "cost",     "revenue_to_cost", "long_term_revenue"};
  const Ledger empty(scenario.substrate_ptr());
  for (const auto& [name, share] : detail::utilisation_of(empty.total_used(), empty)) {
    header.push_back("utilisation." + name);
  }
  detail::CsvWriter csv(header);
  for (const TimePoint& point : timeline(scenario, result)) {
    csv.number(point.time).number(point.requests).number(point.accepted);
    csv.number(1.0 * point.accepted / point.requests).number(point.live);
    csv.number(point.revenue).number(point.cost);
    csv.number(point.cost > 0 ? std::optional(point.revenue / point.cost) : std::nullopt);
    csv.number(point.long_term_revenue);
    for (const auto& [name, share] : point.utilisation) csv.number(share);
    csv.end_row();
  }
  return csv.str();
}

}  // namespace vnekit
