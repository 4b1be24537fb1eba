#pragma once

#include <vector>

#include "vnekit/base/random.hpp"
#include "vnekit/solvers/overlay/anneal/layout.hpp"
#include "vnekit/solvers/overlay/single/search.hpp"

namespace vnekit::detail::overlay {

/// Random small changes to a layout. They may leave links that are repeated, forbidden or missing:
/// LayoutRoutes mends those.
class Moves {
 public:
  /// Every site must have a host that can serve it.
  Moves(Search& search, Random& random);

  /// Each site at its cheapest host, as far as max_routers allows, with a star or a mesh of links.
  Layout spread_out(bool mesh);
  /// All sites at one host, where they can.
  Layout gathered();

  void change(Layout& layout);

 private:
  template <class Items>
  const auto& any_of(const Items& items) {
    return items[random_.below(static_cast<int>(items.size()))];
  }
  double cost(int site, NodeId host) const { return search_.table(site, host).cost; }
  int any_site() { return random_.below(search_.task.site_count()); }
  NodeId any_router(const Layout& layout);
  NodeId host_for(int site);
  NodeId host_near(NodeId router);
  NodeId cheapest_router(int site, const Layout& layout, NodeId except) const;
  NodeId neighbour_of(NodeId router, const Layout& layout);

  void attach(NodeId router, NodeId near, Layout& layout);
  void move_site(Layout& layout);
  void open_router(Layout& layout);
  void close_router(Layout& layout);
  void move_router(Layout& layout);
  void reattach_router(Layout& layout);
  void trade_links(Layout& layout);
  void change_link(Layout& layout);

  Search& search_;
  Random& random_;
  std::vector<std::vector<NodeId>> best_hosts_;  ///< By site, the cheapest first.
};

}  // namespace vnekit::detail::overlay
