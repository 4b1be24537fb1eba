#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "vnekit/report/layout.hpp"
#include "vnekit/report/page_data.hpp"

namespace vnekit::detail {
namespace {

PageJson substrate_data(const Substrate& substrate) {
  constexpr const char* kLayoutNames[] = {"geographic", "plane", "force"};
  const Layout layout = layout_of(substrate);
  PageJson nodes = PageJson::array();
  for (NodeId i = 0; i < substrate.node_count(); ++i) {
    const SubstrateNode& node = substrate.nodes()[i];
    PageJson& entry = nodes.emplace_back(PageJson{{"id", node.id},
                                                  {"capacity", page_numbers(node.capacity)},
                                                  {"x", layout.points[i].x},
                                                  {"y", layout.points[i].y}});
    if (!node.name.empty()) entry["name"] = node.name;
    if (node.tier) entry["tier"] = *node.tier;
    if (node.domain) entry["domain"] = *node.domain;
  }
  PageJson links = PageJson::array();
  for (const SubstrateLink& link : substrate.links()) {
    links.push_back({{"source", link.source},
                     {"target", link.target},
                     {"bandwidth", page_number(link.bandwidth)},
                     {"delay", page_number(link.delay)}});
  }
  PageJson functions = PageJson::array();
  for (const VnfType& type : substrate.rules().vnf_types) {
    functions.push_back({{"name", type.name}, {"shareable", type.shareable}});
  }
  return {{"layout", kLayoutNames[static_cast<int>(layout.kind)]},
          {"guessed", layout.guessed},
          {"resources", substrate.resources()},
          {"duplex", substrate.duplex()},
          {"functions", std::move(functions)},
          {"nodes", std::move(nodes)},
          {"links", std::move(links)}};
}

PageJson request_columns(const std::vector<Request>& requests) {
  PageJson ids = PageJson::array();
  PageJson kinds = ids;
  PageJson arrivals = ids;
  PageJson lifetimes = ids;
  for (const Request& request : requests) {
    ids.push_back(request.id);
    kinds.push_back(static_cast<int>(request.kind()));
    arrivals.push_back(page_number(request.arrival));
    lifetimes.push_back(page_number(request.lifetime));
  }
  return {{"perBlock", kRequestsPerBlock},
          {"id", std::move(ids)},
          {"kind", std::move(kinds)},
          {"arrival", std::move(arrivals)},
          {"lifetime", std::move(lifetimes)}};
}

}  // namespace

void add_scenario(const Scenario& scenario, Page& page) {
  const std::vector<Request>& requests = scenario.requests();
  page.add_block("substrate", substrate_data(scenario.substrate()));
  page.add_block("requests", request_columns(requests));
  for (std::size_t first = 0; first < requests.size(); first += kRequestsPerBlock) {
    PageJson block = PageJson::array();
    for (std::size_t i = first; i < std::min(requests.size(), first + kRequestsPerBlock); ++i) {
      block.push_back(request_data(requests[i], scenario.substrate()));
    }
    page.add_block(fmt::format("asked-{}", first / kRequestsPerBlock), block);
  }
}

}  // namespace vnekit::detail
