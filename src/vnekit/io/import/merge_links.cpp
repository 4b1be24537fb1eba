#include <algorithm>
#include <array>
#include <span>
#include <tuple>

#include "vnekit/io/import/steps.hpp"

namespace vnekit::detail {
namespace {

struct ListedLink {
  std::pair<NodeId, NodeId> ends;  ///< The lesser first.
  int position = 0;
};

/// Links that lie side by side, and so add up.
struct Bundle {
  int links = 0;
  int gaps = 0;  ///< How many of them have no bandwidth.
  double bandwidth = 0;

  void add(const SubstrateLink& link) {
    ++links;
    gaps += is_missing(link.bandwidth);
    bandwidth += is_missing(link.bandwidth) ? 0 : link.bandwidth;
  }
};

struct MergeCounts {
  std::size_t parallel = 0;
  std::size_t two_way = 0;
  std::size_t lopsided = 0;
  std::size_t filled = 0;
};

/// Folds all of `group` into its first link, and says what their bandwidth comes to.
Bundle merge_group(std::span<const ListedLink> group, Draft& draft, MergeCounts& counts) {
  SubstrateLink& first = draft.substrate.links[group.front().position];
  Bundle all;
  std::array<Bundle, 2> ways;
  bool uneven = false;
  for (const ListedLink& listed : group) {
    const SubstrateLink& link = draft.substrate.links[listed.position];
    all.add(link);
    ways[link.source != first.source].add(link);
    uneven |= link.delay != first.delay || link.length != first.length;
    first.delay = std::max(first.delay, link.delay);
    first.price = std::max(first.price, link.price);
    first.length = std::max(first.length, link.length);
  }
  const auto& [there, back] = ways;
  const bool two_way = back.links > 0 && (draft.directed || there.links == back.links);
  const bool back_is_tighter =
      std::tie(back.gaps, back.bandwidth) < std::tie(there.gaps, there.bandwidth);
  const Bundle& kept = !two_way ? all : back_is_tighter ? back : there;
  counts.parallel += kept.links - 1;
  counts.two_way += two_way;
  counts.lopsided += two_way && (uneven || there.bandwidth != back.bandwidth);
  return kept;
}

void notice_merges(const MergeCounts& counts, Draft& draft) {
  if (counts.parallel > 0) {
    draft.notice("merged {}: bandwidths add, and the longest delay stands",
                 counted(counts.parallel, "parallel link"));
  }
  if (counts.two_way == 0) return;
  const std::string differences =
      counts.lopsided == 0 ? ""
                           : fmt::format(
                                 "; on {} the directions differ, so the lesser bandwidth "
                                 "and the longer delay and length stand",
                                 counts.lopsided);
  draft.notice("joined the two directions of {}{}", counted(counts.two_way, "link"), differences);
}

}  // namespace

void merge_links(Draft& draft, const LoadOptions& options) {
  std::vector<SubstrateLink>& links = draft.substrate.links;
  const std::size_t loops =
      std::erase_if(links, [](const SubstrateLink& link) { return link.source == link.target; });
  if (loops > 0) draft.notice("dropped {}", counted(loops, "self loop"));

  std::vector<ListedLink> order;
  order.reserve(links.size());
  for (const SubstrateLink& link : links) {
    order.push_back({std::minmax(link.source, link.target), static_cast<int>(order.size())});
  }
  std::stable_sort(order.begin(), order.end(),
                   [](const auto& a, const auto& b) { return a.ends < b.ends; });

  MergeCounts counts;
  for (auto start = order.begin(), end = start; start != order.end(); start = end) {
    end = std::find_if(start, order.end(),
                       [&](const auto& link) { return link.ends != start->ends; });
    Bundle bundle = merge_group({start, end}, draft, counts);
    for (; options.bandwidth && bundle.gaps > 0; --bundle.gaps, ++counts.filled) {
      bundle.bandwidth +=
          drawn(*options.bandwidth, options.seed, "bandwidth", start[bundle.gaps - 1].position);
    }
    links[start->position].bandwidth = bundle.gaps > 0 ? kMissing : bundle.bandwidth;
    std::for_each(start + 1, end, [&](const auto& link) { links[link.position].source = kNone; });
  }
  std::erase_if(links, [](const SubstrateLink& link) { return link.source == kNone; });
  notice_merges(counts, draft);
  if (counts.filled > 0) {
    draft.notice("filled in the bandwidth of {} with {}", counted(counts.filled, "link"),
                 fill_in_words(*options.bandwidth, options.seed));
  } else if (options.bandwidth) {
    draft.notice("--bandwidth changes nothing: it fills gaps, and every link has a bandwidth");
  }
}

}  // namespace vnekit::detail
