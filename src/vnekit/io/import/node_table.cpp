#include <algorithm>

#include "vnekit/io/import/fields.hpp"
#include "vnekit/io/import/tables.hpp"
#include "vnekit/io/limits.hpp"

namespace vnekit::detail {
namespace {

std::optional<Point> point_in(const Table& table, std::size_t row, int x_column, int y_column) {
  const std::optional<double> x = table.number(row, x_column);
  const std::optional<double> y = table.number(row, y_column);
  if (!x || !y) return std::nullopt;
  return Point{*x, *y};
}

void read_node_places(const Table& table, Fields& fields, Draft& draft) {
  const int x = fields.find("x");
  const int y = fields.find("y");
  const int lon = fields.find("lon");
  const int lat = fields.find("lat");
  std::vector<SubstrateNode>& nodes = draft.substrate.nodes;
  std::size_t halves = 0;
  std::optional<std::size_t> off_the_globe;
  for (std::size_t row = 0; row < nodes.size(); ++row) {
    nodes[row].position = point_in(table, row, x, y);
    if (const std::optional<Point> place = point_in(table, row, lon, lat)) {
      nodes[row].location = {place->x, place->y};
      if (!off_the_globe && !is_on_the_globe(*nodes[row].location)) off_the_globe = row;
    }
    halves += (!nodes[row].position && (table.number(row, x) || table.number(row, y))) ||
              (!nodes[row].location && (table.number(row, lon) || table.number(row, lat)));
  }
  if (halves > 0)
    draft.notice("left out half a pair of coordinates on {}", counted(halves, "node"));
  if (!off_the_globe) return;
  draft.notice("{} is not a longitude and latitude, so all coordinates were read as x and y",
               table.place(*off_the_globe));
  for (SubstrateNode& node : nodes) {
    if (node.location && !node.position) node.position = {node.location->lon, node.location->lat};
    node.location.reset();
  }
}

void read_node_details(const Table& table, Fields& fields, Draft& draft) {
  const int name = fields.find("name");
  const int domain = fields.find("domain");
  const int tier = fields.find("tier");
  Quantities delays(table, fields.find("router_delay"), Dimension::kTime, draft);
  Quantities transit(table, fields.find("transit_factor"), std::nullopt, draft);
  Quantities access(table, fields.find("access_factor"), std::nullopt, draft);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    SubstrateNode& node = draft.substrate.nodes[row];
    if (table.text(row, name) != node.id) node.name = table.text(row, name);
    if (!table.text(row, domain).empty()) node.domain = table.text(row, domain);
    if (!table.text(row, tier).empty()) node.tier = table.text(row, tier);
    node.router_delay = delays.at(row).value_or(0);
    node.transit_factor = transit.at(row).value_or(1);
    node.access_factor = access.at(row).value_or(1);
  }
}

using ResourceColumns = std::vector<std::pair<int, std::string>>;

/// Those that are mapped, then those whose titles say so, and else a bare "capacity" as cpu.
ResourceColumns resource_columns(const Table& table, const LoadOptions& options, Fields& fields) {
  ResourceColumns found;
  for (const auto& [field, attribute] : options.map) {
    const int column = names_of_field(field).empty() ? fields.find(field) : kNone;
    if (column != kNone) found.emplace_back(column, field);
  }
  for (int column = 0; column < table.columns().size() && found.size() <= kMostResources;
       ++column) {
    const std::optional<std::string> resource = resource_in(table.columns()[column]);
    const auto is_same = [&](const auto& other) { return other.second == resource; };
    if (resource && std::none_of(found.begin(), found.end(), is_same) && fields.claim(column)) {
      found.emplace_back(column, *resource);
    }
  }
  const int bare = found.empty() ? table.find_column({"capacity", "node_capacity"}) : kNone;
  if (bare != kNone && fields.claim(bare)) found.emplace_back(bare, "cpu");
  std::sort(found.begin(), found.end());
  return found;
}

void read_node_capacities(const Table& table, const ResourceColumns& columns, Draft& draft) {
  for (const auto& [column, name] : columns) {
    const ResourceId resource = draft.resource(name);
    const auto dimension = name == "throughput" ? std::optional(Dimension::kBitRate) : std::nullopt;
    Quantities amounts(table, column, dimension, draft);
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      draft.substrate.nodes[row].capacity[resource] = amounts.at(row).value_or(kMissing);
    }
    draft.sources.push_back(
        fmt::format("{} from {}", name, in_quotes(table.columns()[column].title)));
  }
}

}  // namespace

IdIndex read_nodes(const Table& table, const LoadOptions& options, Draft& draft, Unread unread) {
  Fields fields(table, options, draft);
  const int id = fields.require("id");
  IdIndex ids;
  ids.reserve(table.row_count());
  draft.substrate.nodes.resize(table.row_count());
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view text = table.required_text(row, id);
    if (!ids.add(text)) {
      table.fail(row, id,
                 fmt::format("{} is repeated from line {}; give each node its own", in_quotes(text),
                             table.line(ids.find(text))));
    }
    draft.substrate.nodes[row].id = text;
  }
  read_node_details(table, fields, draft);
  read_node_places(table, fields, draft);
  read_node_capacities(table, resource_columns(table, options, fields), draft);
  if (unread == Unread::kNoticed) fields.notice_unread();
  return ids;
}

}  // namespace vnekit::detail
