#include <algorithm>
#include <map>

#include "vnekit/io/import/fields.hpp"
#include "vnekit/io/import/tables.hpp"

namespace vnekit::detail {
namespace {

/// Sites by request and id. A site of no request in particular serves them all.
using SitePositions = std::map<std::pair<std::string, std::string>, int>;

SitePositions read_sites(const Table& table, const LoadOptions& options, Draft& draft) {
  Fields fields(table, options, draft);
  const int id = fields.require("site");
  const int at = fields.require("at");
  const int request = fields.find("request");
  const NodeFinder nodes(draft.substrate.nodes);
  SitePositions positions;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string site(table.required_text(row, id));
    if (!positions
             .emplace(std::pair(std::string(table.text(row, request)), site), draft.sites.size())
             .second) {
      table.fail(row, id, fmt::format("{} is repeated; give each site its own", in_quotes(site)));
    }
    draft.sites.push_back({site, nodes.in(table, row, at)});
  }
  fields.notice_unread();
  return positions;
}

int site_in(const Table& table, std::size_t row, int column, const std::string& request,
            const SitePositions& positions) {
  const std::string id(table.required_text(row, column));
  auto found = positions.find({request, id});
  if (found == positions.end()) found = positions.find({"", id});
  if (found != positions.end()) return found->second;
  std::vector<std::string> known;
  for (const auto& [key, position] : positions) {
    if (key.first == request || key.first.empty()) known.push_back(key.second);
  }
  table.fail(row, column, fmt::format("unknown site {}; {}", in_quotes(id), suggest(id, known)));
}

std::optional<Kind> kind_in(const Table& table, std::size_t row, int column) {
  const std::string kind = folded(table.text(row, column));
  if (kind.empty()) return std::nullopt;
  if (kind != "flow" && kind != "overlay") table.fail(row, column, "write flow or overlay");
  return kind == "flow" ? Kind::kFlow : Kind::kOverlay;
}

}  // namespace

void read_demands(const Table* sites, const Table& demands, const LoadOptions& options,
                  Draft& draft, Unread unread) {
  draft.sites.clear();
  draft.demands.clear();
  const SitePositions positions =
      sites != nullptr ? read_sites(*sites, options, draft) : SitePositions();
  Fields fields(demands, options, draft);
  const int source = fields.require("source");
  const int target = fields.require("target");
  const int rate = fields.require("rate");
  const int request = fields.find("request");
  const int kind = fields.find("kind");
  Quantities rates(demands, rate, Dimension::kBitRate, draft);
  Quantities budgets(demands, fields.find("max_delay"), Dimension::kTime, draft);
  Quantities arrivals(demands, fields.find("arrival"), std::nullopt, draft);
  Quantities lifetimes(demands, fields.find("lifetime"), std::nullopt, draft);

  const std::vector<SubstrateNode>& nodes = draft.substrate.nodes;
  const NodeFinder finder(nodes);
  std::vector<int> site_at(nodes.size(), kNone);
  const auto end_in = [&](std::size_t row, int column) {
    const std::string owner(demands.text(row, request));
    const std::string id(demands.text(row, column));
    const bool is_site = positions.contains({owner, id}) || positions.contains({"", id});
    if (is_site || (sites != nullptr && kind_in(demands, row, kind) != Kind::kFlow)) {
      return site_in(demands, row, column, owner, positions);
    }
    const NodeId node = finder.in(demands, row, column);
    if (site_at[node] == kNone) {
      site_at[node] = static_cast<int>(draft.sites.size());
      draft.sites.push_back({nodes[node].id, node});
    }
    return site_at[node];
  };
  for (std::size_t row = 0; row < demands.row_count(); ++row) {
    const std::optional<double> traffic = rates.at(row);
    if (!traffic) demands.fail(row, rate, "a number is needed here");
    draft.demands.push_back({{end_in(row, source), end_in(row, target), *traffic,
                              budgets.at(row, true).value_or(kUnlimited)},
                             std::string(demands.text(row, request)),
                             kind_in(demands, row, kind),
                             arrivals.at(row).value_or(0),
                             lifetimes.at(row, true).value_or(kUnlimited)});
  }
  if (unread == Unread::kNoticed) fields.notice_unread();
}

void read_tariff(const Table& table, const LoadOptions& options, Draft& draft) {
  Fields fields(table, options, draft);
  const int part = fields.find("part");
  const int limit = fields.require("limit");
  const int cost = fields.require("cost");
  Quantities limits(table, limit, Dimension::kBitRate, draft);
  Tariff tariff;
  const std::map<std::string, std::vector<TariffClass>*> parts{
      {"transit", &tariff.transit}, {"link", &tariff.link}, {"access", &tariff.access}};
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string name = folded(table.text(row, part));
    if (!name.empty() && !parts.contains(name)) {
      table.fail(row, part, "write transit, link or access, or nothing for all three");
    }
    const std::optional<double> load = limits.at(row);
    if (!load) table.fail(row, limit, "a number is needed here");
    for (const auto& [part_name, classes] : parts) {
      if (name.empty() || name == part_name) classes->push_back({*load, table.amount(row, cost)});
    }
  }
  for (const auto& [name, classes] : parts) {
    std::stable_sort(classes->begin(), classes->end(),
                     [](const TariffClass& a, const TariffClass& b) { return a.limit < b.limit; });
    if (classes->empty()) draft.notice("the tariff has no {} class, so none can be used", name);
  }
  draft.substrate.rules.tariff = std::move(tariff);
  fields.notice_unread();
}

}  // namespace vnekit::detail
