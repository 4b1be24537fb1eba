#include "support/every_placement.hpp"

#include <algorithm>

namespace vnekit::fixtures {
namespace {

class PlacementLister {
 public:
  PlacementLister(const Request& request, const Ledger& ledger, double most)
      : request_(request), ledger_(ledger), tries_left_(most) {}

  std::optional<std::vector<Placement>> list() && {
    choose_next();
    return tries_left_ < 0 ? std::nullopt : std::optional(std::move(found_));
  }

 private:
  void choose_next() {
    const GraphRequest& graph = request_.graph();
    if (tries_left_ < 0) return;
    if (draft_.hosts.size() < graph.nodes.size()) {
      for (NodeId host = 0; host < ledger_.substrate().node_count(); ++host) {
        if (!graph.colocate && std::count(draft_.hosts.begin(), draft_.hosts.end(), host)) continue;
        draft_.hosts.push_back(host);
        choose_next();
        draft_.hosts.pop_back();
      }
    } else if (draft_.paths.size() < graph.links.size()) {
      const VirtualLink& link = graph.links[draft_.paths.size()];
      walk({draft_.hosts[link.source]}, draft_.hosts[link.target]);
    } else {
      --tries_left_;
      if (std::holds_alternative<Quote>(ledger_.quote(request_, draft_))) found_.push_back(draft_);
    }
  }

  void walk(const Path& path, NodeId target) {
    if (path.back() == target) {
      draft_.paths.push_back(path);
      choose_next();
      draft_.paths.pop_back();
      return;
    }
    for (const Neighbour next : ledger_.substrate().graph().neighbours(path.back())) {
      if (std::count(path.begin(), path.end(), next.node)) continue;
      Path longer = path;
      longer.push_back(next.node);
      walk(longer, target);
    }
  }

  const Request& request_;
  const Ledger& ledger_;
  double tries_left_;
  GraphPlacement draft_;
  std::vector<Placement> found_;
};

}  // namespace

std::optional<std::vector<std::vector<Placement>>> every_placement(const Scenario& scenario,
                                                                   double most) {
  const Ledger empty(scenario.substrate_ptr());
  std::vector<std::vector<Placement>> all;
  double ways = 1;
  for (const Request& request : scenario.requests()) {
    auto placements = PlacementLister(request, empty, most / 10).list();
    if (!placements || (ways *= placements->size() + 1.0) > most) return std::nullopt;
    all.push_back(std::move(*placements));
  }
  return all;
}

}  // namespace vnekit::fixtures
