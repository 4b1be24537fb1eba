#include "vnekit/solvers/graph/embedding.hpp"

#include <algorithm>
#include <cassert>

namespace vnekit {

Embedding::Embedding(SubstratePtr substrate)
    : substrate_(std::move(substrate)), router_(substrate_->graph(), substrate_->delays()) {}

Embedding::Embedding(const GraphRequest& request, const Ledger& ledger)
    : Embedding(ledger.substrate_ptr()) {
  reset(request, ledger);
}

void Embedding::reset(const GraphRequest& request, const Ledger& ledger) {
  request_ = &request;
  std::vector<std::pair<NodeId, NodeId>> ends;
  ends.reserve(request.links.size());
  for (const VirtualLink& link : request.links) ends.emplace_back(link.source, link.target);
  virtual_graph_ = Graph(static_cast<int>(request.nodes.size()), ends);
  placement_.hosts.assign(request.nodes.size(), kNone);
  placement_.paths.resize(request.links.size());
  for (Path& path : placement_.paths) path.clear();

  free_.clear();
  for (ResourceId resource = 0; resource < substrate_->resource_count(); ++resource) {
    const auto amounts = ledger.free_capacity(resource);
    free_.insert(free_.end(), amounts.begin(), amounts.end());
  }
  free_bandwidth_.assign(ledger.free_bandwidth().begin(), ledger.free_bandwidth().end());
  instance_users_.clear();
  for (int type = 0; type < substrate_->rules().vnf_types.size(); ++type) {
    for (NodeId host = 0; host < substrate_->node_count(); ++host) {
      instance_users_.push_back(ledger.instance_users(host, type));
    }
  }
  guests_.assign(substrate_->node_count(), 0);
  steps_.clear();
  saved_.clear();
}

int Embedding::instance_of(int node, NodeId host) const {
  const int type = request_->nodes[node].vnf;
  if (type == kNone || !substrate_->rules().vnf_types[type].shareable) return kNone;
  return type * substrate_->node_count() + host;
}

bool Embedding::shares_instance(int node, NodeId host) const {
  const int instance = instance_of(node, host);
  return instance != kNone && instance_users_[instance] > 0;
}

double Embedding::need(int node, NodeId host, ResourceId resource) const {
  if (resource == kNone) return 0;
  const VirtualNode& guest = request_->nodes[node];
  if (guest.vnf == kNone || shares_instance(node, host)) return guest.demand[resource];
  return guest.demand[resource] + substrate_->rules().vnf_types[guest.vnf].base[resource];
}

bool Embedding::can_host(int node, NodeId host) const {
  if (guests_[host] > 0 && !request_->colocate) return false;
  for (ResourceId resource = 0; resource < substrate_->resource_count(); ++resource) {
    if (!fits(need(node, host, resource), free(host, resource))) return false;
  }
  return may_host(request_->nodes[node], host, *substrate_);
}

std::vector<NodeId> Embedding::candidates(int node) const {
  std::vector<NodeId> hosts;
  for (NodeId host = 0; host < substrate_->node_count(); ++host) {
    if (can_host(node, host)) hosts.push_back(host);
  }
  return hosts;
}

void Embedding::assign(int node, NodeId host) {
  assert(host_of(node) == kNone);
  steps_.push_back({false, node, saved_.size()});
  for (ResourceId resource = 0; resource < substrate_->resource_count(); ++resource) {
    const int at = resource * substrate_->node_count() + host;
    saved_.emplace_back(at, free_[at]);
    free_[at] = std::max(0.0, free_[at] - need(node, host, resource));
  }
  if (const int instance = instance_of(node, host); instance != kNone) ++instance_users_[instance];
  ++guests_[host];
  placement_.hosts[node] = host;
}

void Embedding::take_bandwidth(int link, LinkId from) {
  saved_.emplace_back(from, free_bandwidth_[from]);
  free_bandwidth_[from] = std::max(0.0, free_bandwidth_[from] - request_->links[link].bandwidth);
}

bool Embedding::route(int link, std::span<const double> price) {
  const VirtualLink& wanted = request_->links[link];
  const NodeId from = host_of(wanted.source);
  const NodeId to = host_of(wanted.target);
  assert(from != kNone && to != kNone && !is_routed(link));
  if (!(price.empty() ? router_.find_shortest(from, to, free_bandwidth_, wanted.limits())
                      : router_.find_cheapest(from, to, free_bandwidth_, price, wanted.limits()))) {
    return false;
  }
  steps_.push_back({true, link, saved_.size()});
  Path& path = placement_.paths[link];
  path.push_back(from);
  for (const ArcId arc : router_.arcs()) {
    take_bandwidth(link, link_of(arc));
    path.push_back(substrate_->graph().head(arc));
  }
  return true;
}

void Embedding::set_path(int link, Path path) {
  assert(!is_routed(link));
  steps_.push_back({true, link, saved_.size()});
  for (std::size_t hop = 1; hop < path.size(); ++hop) {
    take_bandwidth(link, link_of(substrate_->graph().arc(path[hop - 1], path[hop])));
  }
  placement_.paths[link] = std::move(path);
}

int Embedding::route_links_of(int node, std::span<const double> price) {
  for (;;) {
    int largest = kNone;
    for (const Neighbour other : virtual_graph_.neighbours(node)) {
      if (host_of(other.node) == kNone || is_routed(other.link())) continue;
      if (largest == kNone ||
          request_->links[other.link()].bandwidth > request_->links[largest].bandwidth) {
        largest = other.link();
      }
    }
    if (largest == kNone || !route(largest, price)) return largest;
  }
}

void Embedding::undo(std::size_t mark) {
  for (; steps_.size() > mark; steps_.pop_back()) {
    const Step step = steps_.back();
    for (; saved_.size() > step.first_saved; saved_.pop_back()) {
      (step.is_link ? free_bandwidth_ : free_)[saved_.back().first] = saved_.back().second;
    }
    if (step.is_link) {
      placement_.paths[step.item].clear();
      continue;
    }
    const NodeId host = std::exchange(placement_.hosts[step.item], kNone);
    if (const int instance = instance_of(step.item, host); instance != kNone) {
      --instance_users_[instance];
    }
    --guests_[host];
  }
}

}  // namespace vnekit
