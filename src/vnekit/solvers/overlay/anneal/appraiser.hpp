#pragma once

#include <vector>

#include "vnekit/solvers/overlay/anneal/layout_routes.hpp"
#include "vnekit/solvers/overlay/single/search.hpp"

namespace vnekit::detail::overlay {

struct Appraisal {
  double cost = kUnlimited;
  /// How far it breaks the limits: 1 for a site's worth of traffic, a whole delay limit or a
  /// router.
  double excess = 0;

  double score(double penalty) const { return cost + penalty * excess; }
};

/// Completes layouts greedily and prices them, also where they break a limit.
class Appraiser {
 public:
  explicit Appraiser(Search& search);

  /// Mends the layout. It stops early, with too low a score, once that is above `enough`.
  Appraisal appraise(Layout& layout, double penalty, double enough, Budget& budget);
  /// For the layout last appraised in full.
  DesignPtr design(const Layout& layout) const;

 private:
  double tariff_cost(double factor, const std::vector<TariffClass>& classes, double load);
  void add_routers_and_links(const Layout& layout);
  void add_path(int index, NodeId from, NodeId to, double load, Aim aim, bool priced);
  void add_paths(const Layout& layout);
  void add_delays(const Layout& layout);

  Search& search_;
  const Network& network_;
  const Task& task_;
  LayoutRoutes routes_;
  double site_traffic_;  ///< On average.
  Appraisal now_;
  double access_router_cost_ = 0;
  double access_cost_ = 0;  ///< At least, with the paths.
  std::vector<double> transit_;
  std::vector<double> throughput_;
  std::vector<Arcs> paths_;
  std::vector<double> delays_;
  std::vector<double> route_delays_;
  Room loads_;  ///< All 0 between layouts.
};

}  // namespace vnekit::detail::overlay
