#pragma once

#include <vector>

#include "vnekit/solvers/overlay/anneal/layout.hpp"
#include "vnekit/solvers/overlay/paths/atlas.hpp"

namespace vnekit::detail::overlay {

/// Routes a layout's demands over the fewest virtual links, and of those the fastest. Routers are
/// known by their positions in `routers()`. It keeps its working memory between layouts.
class LayoutRoutes {
 public:
  LayoutRoutes(Atlas& atlas, const Task& task, const std::vector<NodeId>& hosts);

  /// Mends the layout first: it loses the links that are not allowed or not used, and gains links
  /// between routers that need a route and have none. False if the logical links allow none.
  bool route(Layout& layout);

  const std::vector<NodeId>& routers() const { return routers_; }
  int position(NodeId router) const { return positions_[router]; }
  /// By link of the layout.
  const std::vector<double>& loads() const { return loads_; }
  /// The links between two routers that a demand joins, from the last to the first.
  template <class Visit>
  void for_each_link(const Layout& layout, NodeId from, NodeId to, const Visit& visit) const {
    const Pair* row = &pairs_[position(from) * routers_.size()];
    for (NodeId at = to; at != from;) {
      const int link = row[position(at)].last_link;
      visit(link);
      at = layout.links[link].first;
    }
  }

 private:
  struct Pair {
    double traffic = 0;  ///< From the first router to the second, and on from there.
    double delay = 0;
    int hops = kNone;
    int last_link = kNone;
    bool needed = false;
  };

  void drop_bad_links(Layout& layout) const;
  void list_routers(const Layout& layout);
  int spread_from(int source, const Layout& layout);
  bool join(NodeId from, NodeId to, Layout& layout);
  void drop_unused_links(Layout& layout);

  Atlas& atlas_;
  const Task& task_;
  std::vector<char> allowed_;   ///< By node.
  std::vector<int> positions_;  ///< By node.
  std::vector<NodeId> routers_;
  std::vector<Pair> pairs_;
  std::vector<int> first_link_;  ///< By router; the layout's links are sorted.
  std::vector<double> link_delays_;
  std::vector<double> loads_;
  std::vector<int> used_;
  std::vector<int> reached_;
};

}  // namespace vnekit::detail::overlay
