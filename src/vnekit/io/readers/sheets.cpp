#include "vnekit/io/readers/sheets.hpp"

#include <array>

#include "vnekit/io/import/fields.hpp"
#include "vnekit/io/import/tables.hpp"
#include "vnekit/io/readers/readers.hpp"

namespace vnekit::detail {
namespace {

using SheetRole = std::optional<CsvTable> Sheets::*;

SheetRole role_by_name(const std::string& path) {
  static constexpr std::array<std::pair<std::string_view, SheetRole>, 7> kEndings{
      {{"node", &Sheets::nodes},
       {"link", &Sheets::links},
       {"edge", &Sheets::links},
       {"site", &Sheets::sites},
       {"demand", &Sheets::demands},
       {"traffic", &Sheets::demands},
       {"tariff", &Sheets::tariff}}};
  std::string stem = folded(path.substr(0, path.rfind('.')));
  if (stem.ends_with('s')) stem.pop_back();
  for (const auto& [ending, role] : kEndings) {
    if (stem.ends_with(ending)) return role;
  }
  return nullptr;
}

bool has_field(const Table& table, const std::string& field, const LoadOptions& options) {
  const auto mapping = options.map.find(field);
  return table.find_column(names_of_field(field)) != kNone ||
         (mapping != options.map.end() && table.find_column({mapping->second}) != kNone);
}

SheetRole role_by_header(const Table& table, const LoadOptions& options) {
  const auto has = [&](const std::string& field) { return has_field(table, field, options); };
  if (has("source") && has("target")) {
    return has("rate") && !has("bandwidth") ? &Sheets::demands : &Sheets::links;
  }
  if (has("limit") && has("cost")) return &Sheets::tariff;
  if (has("site") && has("at") && table.find_column({"at", "site", "site_id"}) != kNone) {
    return &Sheets::sites;
  }
  return has("id") ? &Sheets::nodes : nullptr;
}

bool is_an_end(std::string_view id, const Table& pairs) {
  for (const std::string field : {"source", "target"}) {
    const int column = pairs.find_column(names_of_field(field));
    for (std::size_t row = 0; row < pairs.row_count(); ++row) {
      if (pairs.text(row, column) == id) return true;
    }
  }
  return false;
}

/// Drops a last row that starts with "Total", unless it is a pair or `pairs` refer to it.
void drop_totals(std::optional<CsvTable>& table, const Table* pairs, Draft& draft) {
  if (!table || !table->ends_with_totals()) return;
  const std::size_t last = table->row_count() - 1;
  std::string_view first;
  for (int column = 0; first.empty(); ++column) first = table->text(last, column);
  const auto has = [&](const std::string& field) {
    return !table->text(last, table->find_column(names_of_field(field))).empty();
  };
  if ((has("source") && has("target")) || (pairs != nullptr && is_an_end(first, *pairs))) return;
  draft.notice("skipped the row of totals at {}", table->place(last));
  table->drop_last_row();
}

const Table* table_if_any(const std::optional<CsvTable>& table) {
  return table ? &*table : nullptr;
}

}  // namespace

CsvTable read_sheet(const std::string& path, const LoadOptions& options) {
  return read_csv(path, header_words(options), {options.encoding, options.notice});
}

Sheets read_sheets(const std::vector<std::string>& files, const LoadOptions& options,
                   Draft& draft) {
  Sheets sheets;
  for (const std::string& path : files) {
    SheetRole role = role_by_name(path);
    const std::string text = read_text(path, {options.encoding, options.notice});
    const ColumnNames words = header_words(options);
    std::optional<CsvTable> table;
    if (role != nullptr || csv_header_matches(text, words) >= 2) table.emplace(text, path, words);
    if (role == nullptr && table) role = role_by_header(*table, options);
    // Planners also call the nodes sites.
    if (role == &Sheets::sites && !has_field(*table, "at", options)) role = &Sheets::nodes;
    if (role == nullptr) {
      draft.notice("skipped {}: no table of nodes, links, sites, demands or tariff", path);
    } else if (sheets.*role) {
      bad_input(
          "{} and {} are tables of the same kind; keep one in the folder, or name them "
          "nodes, links, sites, demands and tariff",
          (sheets.*role)->file(), path);
    } else {
      sheets.*role = std::move(table);
    }
  }
  return sheets;
}

void add_network_sheets(Sheets& sheets, const LoadOptions& options, Draft& draft) {
  if (!options.nodes.empty()) sheets.nodes = read_sheet(options.nodes, options);
  drop_totals(sheets.links, nullptr, draft);
  drop_totals(sheets.nodes, &*sheets.links, draft);
  read_network(table_if_any(sheets.nodes), *sheets.links, options, draft, Unread::kNoticed);
}

void add_traffic_sheets(Sheets& sheets, const LoadOptions& options, Draft& draft) {
  if (sheets.tariff) read_tariff(*sheets.tariff, options, draft);
  if (!sheets.demands) {
    if (sheets.sites) draft.notice("left out {}, for want of demands", sheets.sites->file());
    return;
  }
  drop_totals(sheets.demands, nullptr, draft);
  drop_totals(sheets.sites, &*sheets.demands, draft);
  read_demands(table_if_any(sheets.sites), *sheets.demands, options, draft, Unread::kNoticed);
  draft.demands_wanted = true;
}

bool looks_like_sheet(std::string_view text, const LoadOptions& options) {
  // Few names, so that the nodes of an edge list are not taken for a header.
  ColumnNames ends{"id", "node", "name", "site", "cpu", "lon", "lat", "limit", "cost"};
  for (const std::string field : {"source", "target"}) {
    const ColumnNames& names = names_of_field(field);
    ends.insert(ends.end(), names.begin(), names.end());
    if (options.map.contains(field)) ends.push_back(options.map.at(field));
  }
  std::erase_if(ends,
                [](const std::string& name) { return name.size() <= 1 || is_digit(name.back()); });
  const std::string_view first_line = text.substr(0, text.find('\n'));
  // An edge has only two names in it.
  const bool has_titles = csv_header_matches(first_line, header_words(options)) >= 3;
  return has_titles || csv_header_matches(text, ends) >= 2;
}

Draft read_link_sheet(std::string_view text, const LoadOptions& options) {
  Sheets sheets;
  sheets.links.emplace(text, "", header_words(options));
  const SheetRole role = role_by_header(*sheets.links, options);
  if (role == &Sheets::demands && !options.map.contains("bandwidth")) {
    bad_input(
        "this is a table of demands; give the network first and this with --requests (or, "
        "if these are links, --map bandwidth=COLUMN)");
  }
  if (role != nullptr && role != &Sheets::links && role != &Sheets::demands) {
    bad_input(
        "this table has no columns source and target, so it is not one of links; give the "
        "folder that holds all the tables, or --map source=COLUMN --map target=COLUMN");
  }
  Draft draft{"CSV tables"};
  add_network_sheets(sheets, options, draft);
  return draft;
}

}  // namespace vnekit::detail
