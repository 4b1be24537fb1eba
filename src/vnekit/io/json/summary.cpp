#include <cmath>

#include "vnekit/io/json.hpp"
#include "vnekit/io/json/parts.hpp"

namespace vnekit {
namespace detail {

Figures read_figures(std::optional<JsonValue> json) {
  Figures figures;
  if (!json || !json->is(JsonType::kObject)) return figures;
  for (const JsonValue figure : json->members()) {
    if (figure.is(JsonType::kNumber)) figures.emplace_back(figure.key(), figure.number());
  }
  return figures;
}

void write_figures(JsonWriter& json, const Figures& figures) {
  json.open_object();
  for (const auto& [name, value] : figures) json.key(name).number(value);
  json.close();
}

Summary read_summary(JsonValue json) {
  // Another program may use one of our optional keys for something else.
  const auto optional = [&](std::string_view key) -> std::optional<double> {
    const std::optional<JsonValue> value = json.find(key);
    if (!value || !value->is(JsonType::kNumber)) return std::nullopt;
    return value->number();
  };
  // A count that cannot be right becomes one that `verify` will report.
  const auto count = [](double value) {
    const bool possible = value >= 0 && value < 1e18 && value == std::trunc(value);
    return possible ? static_cast<std::int64_t>(value) : -1;
  };
  Summary summary;
  summary.requests = count(json.at("requests").number());
  summary.accepted = count(json.at("accepted").number());
  if (summary.requests != 0 || json.find("acceptance")) {
    summary.acceptance = json.at("acceptance").number();
  }
  summary.revenue = json.at("revenue").number();
  summary.cost = json.at("cost").number();
  summary.revenue_to_cost = optional("revenue_to_cost");
  summary.timed_revenue = optional("timed_revenue");
  summary.timed_cost = optional("timed_cost");
  summary.timed_revenue_to_cost = optional("timed_revenue_to_cost");
  summary.long_term_revenue = optional("long_term_revenue");
  summary.utilisation = read_figures(json.find("utilisation"));
  summary.used = read_figures(json.find("used"));
  summary.function_instances = count(optional("function_instances").value_or(0));
  summary.rejections = read_figures(json.find("rejections"));
  summary.solve_seconds = optional("solve_seconds").value_or(0);
  summary.mean_solve_seconds = optional("mean_solve_seconds").value_or(0);
  summary.p99_solve_seconds = optional("p99_solve_seconds").value_or(0);
  if (const auto status = json.find("status")) {
    summary.status =
        static_cast<PlanStatus>(status->choice({"optimal", "feasible", "partial", "infeasible"}));
  }
  if (const auto bound = json.find("lower_bound")) summary.lower_bound = bound->number();
  summary.objective_value = optional("objective_value");
  summary.objective_bound = optional("objective_bound");
  if (const auto obstacle = json.find("obstacle"); obstacle && obstacle->is(JsonType::kString)) {
    summary.obstacle = obstacle->string();
  }
  if (const auto late = json.find("timed_out"); late && late->is(JsonType::kBool)) {
    summary.timed_out = late->boolean();
  }
  return summary;
}

void write_summary(JsonWriter& json, const Summary& summary) {
  json.open_object(JsonWriter::Layout::kLines);
  if (summary.status) json.key("status").string(name_of(*summary.status));
  json.key("requests").number(summary.requests).key("accepted").number(summary.accepted);
  json.key("acceptance").number(summary.acceptance);
  json.key("revenue").number(summary.revenue).key("cost").number(summary.cost);
  json.number_if_any("lower_bound", summary.lower_bound);
  json.number_if_any("objective_value", summary.objective_value);
  json.number_if_any("objective_bound", summary.objective_bound);
  json.key("revenue_to_cost").number(summary.revenue_to_cost);
  json.key("timed_revenue").number(summary.timed_revenue);
  json.key("timed_cost").number(summary.timed_cost);
  json.key("timed_revenue_to_cost").number(summary.timed_revenue_to_cost);
  json.key("long_term_revenue").number(summary.long_term_revenue);
  write_figures(json.key("utilisation"), summary.utilisation);
  write_figures(json.key("used"), summary.used);
  json.key("function_instances").number(summary.function_instances);
  write_figures(json.key("rejections"), summary.rejections);
  json.key("solve_seconds").number(summary.solve_seconds);
  json.key("mean_solve_seconds").number(summary.mean_solve_seconds);
  json.key("p99_solve_seconds").number(summary.p99_solve_seconds);
  if (!summary.obstacle.empty()) json.key("obstacle").string(summary.obstacle);
  if (summary.timed_out) json.key("timed_out").boolean(true);
  json.close();
}

}  // namespace detail

std::string to_json(const Summary& summary) {
  detail::JsonWriter json;
  detail::write_summary(json, summary);
  return json.take();
}

}  // namespace vnekit
