#include <algorithm>
#include <map>

#include "vnekit/io/id_index.hpp"
#include "vnekit/io/import/steps.hpp"

namespace vnekit::detail {
namespace {

/// Gathers demands into overlay requests, each with the sites that its demands touch.
class OverlayGatherer {
 public:
  explicit OverlayGatherer(Draft& draft) : draft_(draft) {}

  void add(const ListedDemand& listed) {
    const std::string id = listed.request.empty() ? "traffic" : listed.request;
    const auto [entry, is_new] = positions_.emplace(id, draft_.requests.size());
    if (is_new) draft_.requests.push_back({id, OverlayRequest(), listed.arrival, listed.lifetime});
    Request& request = draft_.requests[entry->second];
    if (request.arrival != listed.arrival || request.lifetime != listed.lifetime) {
      bad_input(
          "the demands of request {} differ in arrival or lifetime; give them the same, or "
          "part them with a column \"request\"",
          in_quotes(id));
    }
    Demand demand = listed.demand;
    demand.source = site_within(entry->second, demand.source);
    demand.target = site_within(entry->second, demand.target);
    std::get<OverlayRequest>(request.body).demands.push_back(demand);
  }

 private:
  int site_within(std::size_t request, int site) {
    std::vector<Site>& sites = std::get<OverlayRequest>(draft_.requests[request].body).sites;
    const auto [entry, is_new] = sites_.emplace(std::pair(request, site), sites.size());
    if (is_new) sites.push_back(draft_.sites[site]);
    return entry->second;
  }

  Draft& draft_;
  std::map<std::string, std::size_t> positions_;
  std::map<std::pair<std::size_t, int>, int> sites_;
};

void add_flow(const ListedDemand& listed, IdIndex& ids, Draft& draft) {
  const Site& source = draft.sites[listed.demand.source];
  const Site& target = draft.sites[listed.demand.target];
  if (listed.demand.max_delay == kUnlimited) {
    bad_input(
        "a flow needs a delay budget, and the demand from {} to {} has none; give --max-delay",
        in_quotes(source.id), in_quotes(target.id));
  }
  std::string id = listed.request.empty() ? source.id + "-" + target.id : listed.request;
  while (!ids.add(id)) id += fmt::format("-{}", ids.size() + 1);
  draft.requests.push_back(
      {id, FlowRequest{source.at, target.at, listed.demand.rate, listed.demand.max_delay},
       listed.arrival, listed.lifetime});
}

std::size_t unused_sites(const Draft& draft) {
  std::vector<bool> used(draft.sites.size());
  for (const ListedDemand& listed : draft.demands) {
    used[listed.demand.source] = used[listed.demand.target] = true;
  }
  return std::count(used.begin(), used.end(), false);
}

/// Classes in steps of 1, 2 and 5 that cover every load, with an economy of scale.
void assume_tariff(double least_rate, double total_rate, Draft& draft) {
  constexpr double kWidestSpan = 1e6;
  const double most = 2 * total_rate;  // A router counts what comes in and what goes out.
  const double least = std::max(least_rate, most / kWidestSpan);
  if (!std::isnormal(least) || !std::isfinite(10 * most)) {
    bad_input("the demands' rates are too extreme to choose a tariff for; give --tariff");
  }
  std::vector<TariffClass> classes;
  for (int decade = std::floor(std::log10(least)); classes.empty() || classes.back().limit < most;
       ++decade) {
    for (const int step : {1, 2, 5}) {
      const double limit = parse_number(fmt::format("{}e{}", step, decade)).value_or(most);
      const double first = classes.empty() ? limit : classes.front().limit;
      classes.push_back({limit, std::round(10 * std::sqrt(limit / first))});
    }
  }
  draft.notice(
      "assumed a tariff of {} classes from {} to {}, whose cost starts at 10 and grows "
      "with the square root of the limit; --tariff gives your own",
      classes.size(), show(classes.front().limit), show(classes.back().limit));
  draft.substrate.rules.tariff = {classes, classes, classes};
}

}  // namespace

void requests_from_demands(Draft& draft, const LoadOptions& options) {
  if (options.demands == Kind::kGraph) bad_input("demands become overlay or flow requests");
  if (draft.demands.empty() && (options.demands || options.max_delay)) {
    bad_input("it holds no demands for {}; give a table of them with --requests",
              options.demands ? "--demands" : "--max-delay");
  }
  if (draft.demands.empty()) return;
  if (!options.demands && !draft.demands_wanted) {
    draft.notice("left out its {}; --demands overlay or --demands flow makes requests of them",
                 counted(draft.demands.size(), "demand"));
    return;
  }
  OverlayGatherer overlays(draft);
  IdIndex flow_ids;
  std::size_t idle = 0;
  double least_rate = kUnlimited;
  double overlay_rate = 0;
  for (ListedDemand& listed : draft.demands) {
    Demand& demand = listed.demand;
    const bool is_flow =
        options.demands.value_or(listed.kind.value_or(Kind::kOverlay)) == Kind::kFlow;
    const bool same_node = draft.sites[demand.source].at == draft.sites[demand.target].at;
    if (demand.max_delay == kUnlimited) demand.max_delay = options.max_delay.value_or(kUnlimited);
    if (demand.rate == 0 || demand.source == demand.target || (is_flow && same_node)) {
      ++idle;
    } else if (is_flow) {
      add_flow(listed, flow_ids, draft);
    } else {
      overlays.add(listed);
      least_rate = std::min(least_rate, demand.rate);
      overlay_rate += demand.rate;
    }
  }
  if (idle > 0)
    draft.notice("dropped {} of rate 0 or to their own source", counted(idle, "demand"));
  if (const std::size_t unused = unused_sites(draft)) {
    draft.notice("left out {} without demands", counted(unused, "site"));
  }
  if (flow_ids.size() > 0) draft.resource("cpu");
  if (overlay_rate > 0) draft.resource("throughput");
  if (overlay_rate > 0 && !draft.substrate.rules.tariff)
    assume_tariff(least_rate, overlay_rate, draft);
  draft.demands.clear();
}

}  // namespace vnekit::detail
