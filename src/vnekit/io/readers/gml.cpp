#include "vnekit/io/readers/gml.hpp"

#include <algorithm>

#include "vnekit/io/import/fields.hpp"
#include "vnekit/io/import/tables.hpp"
#include "vnekit/io/readers/readers.hpp"

namespace vnekit::detail {
namespace {

bool has_key(const GmlEntry& entry, std::string_view key) {
  return entry.key.size() == key.size() && lower_case(entry.key) == key;
}

void add_gml_row(const GmlEntry& element, Table& table) {
  table.add_row(element.line);
  for (const GmlEntry& attribute : element.list) {
    if (!attribute.is_list) table.set(attribute.key, attribute.text());
  }
}

/// NetworkX writes a pair as a repeated key, and drawing programs use `graphics`.
void add_gml_position(const GmlEntry& node, Table& nodes) {
  std::vector<std::string_view> pair;
  for (const GmlEntry& attribute : node.list) {
    if (attribute.key == "pos" && parse_number(attribute.raw)) pair.push_back(attribute.raw);
  }
  if (pair.size() >= 2) {
    nodes.set("x", pair[0]);
    nodes.set("y", pair[1]);
  } else if (const GmlEntry* graphics = node.find("graphics")) {
    nodes.set("x", graphics->text_of("x"));
    nodes.set("y", graphics->text_of("y"));
  }
}

/// Virne declares which attributes are resources. What the user maps comes first.
void map_declared_resources(const GmlEntry& graph, LoadOptions& options) {
  for (const GmlEntry& setting : graph.list) {
    if (setting.text_of("type") != "resource") continue;
    const std::string name = setting.text_of("name");
    if (setting.key == "link_attrs_setting") options.map.emplace("bandwidth", name);
    if (setting.key == "node_attrs_setting" && names_of_field(name).empty()) {
      options.map.emplace(name, name);
    }
  }
}

}  // namespace

const GmlEntry& graph_in(const GmlEntry& file) {
  for (const GmlEntry& entry : file.list) {
    if (entry.is_list && has_key(entry, "graph")) return entry;
  }
  bad_input("this is not a GML graph: it has no `graph [ ... ]`");
}

Draft read_gml_graph(const GmlEntry& file, const LoadOptions& options) {
  const GmlEntry& graph = graph_in(file);
  GraphTables tables;
  for (const GmlEntry& element : graph.list) {
    if (!element.is_list) continue;
    if (has_key(element, "node")) {
      add_gml_row(element, tables.nodes);
      add_gml_position(element, tables.nodes);
    } else if (has_key(element, "edge")) {
      add_gml_row(element, tables.links);
    }
  }
  LoadOptions declared = options;
  map_declared_resources(graph, declared);
  // GML's own ids are numbers, so vnekit keeps its ids in the labels.
  if (file.text_of("Creator") == "vnekit") declared.map.emplace("id", "label");
  Draft draft{"GML"};
  draft.directed = graph.text_of("directed") == "1";
  draft.substrate.duplex = graph.text_of("duplex") == "1";
  read_network(&tables.nodes, tables.links, declared, draft);
  const auto is_graph = [](const GmlEntry& entry) { return has_key(entry, "graph"); };
  if (std::count_if(file.list.begin(), file.list.end(), is_graph) > 1) {
    draft.notice("read only the first of its graphs");
  }
  return draft;
}

Draft read_gml(std::string_view text, const LoadOptions& options) {
  return read_gml_graph(parse_gml(text), options);
}

}  // namespace vnekit::detail
