#include "vnekit/solvers/graph/batch/search/remover.hpp"

#include <algorithm>

namespace vnekit::detail::batch {

void Remover::lift(int function) {
  if (!packing_.is_placed(function)) return;
  packing_.lift(function);
  lifted_.push_back(function);
}

void Remover::clear(NodeId host) {
  constexpr int kMostFromOneHost = 16;
  const std::vector<int>& guests = packing_.functions_on(host);
  // A crowded host is mostly thinned; emptying it is the only way to close an instance.
  const int most = random_.chance(0.3) ? kMostFromOneHost : 3;
  for (int count = 0; count < most && !guests.empty(); ++count) lift(any_of(guests));
}

void Remover::request(int request) {
  const Member& member = problem_.members[request];
  for (int function = member.first_function; function < member.end_function; ++function) {
    lift(function);
  }
}

void Remover::piece(int function, int size) {
  const Member& member = problem_.members[problem_.functions[function].request];
  if (size >= member.size()) return request(problem_.functions[function].request);
  piece_.assign(1, function);
  for (int tries = 0; piece_.size() < size && tries < 4 * size; ++tries) {
    const int from = any_of(piece_);
    const std::vector<int>& wires = problem_.functions[from].wires;
    const int next = wires.empty() ? member.first_function + random_.below(member.size())
                                   : problem_.wires[any_of(wires)].other_end(from);
    if (std::find(piece_.begin(), piece_.end(), next) == piece_.end()) piece_.push_back(next);
  }
  for (const int part : piece_) lift(part);
}

void Remover::rival(int function, int size) {
  const std::vector<int>& guests = packing_.functions_on(nearby_host(function));
  if (!guests.empty()) piece(any_of(guests), size);
}

void Remover::hosts(int function, int count, bool roomy) {
  const NodeId own = packing_.host_of(function);
  const bool shared = problem_.functions[function].shared_type != kNone;
  clear(own != kNone ? own
        : roomy      ? any_of(problem_.zones[problem_.functions[function].zone])
                     : nearby_host(function));
  for (int other = 1; other < count; ++other) {
    if (shared && random_.chance(0.3)) {
      clear(sharing_host(function));
    } else {
      clear(roomy ? roomy_host(function) : nearby_host(function));
    }
  }
}

void Remover::traffic(int function, int count) {
  const Graph& graph = problem_.substrate.graph();
  NodeId at = anchor(function);
  for (int steps = 0; count > 0 && steps < 12 && graph.degree(at) > 0; ++steps) {
    const Neighbour next = graph.neighbours(at)[random_.below(graph.degree(at))];
    if (!packing_.wires_on(next.link()).empty()) {
      const Wire& wire = problem_.wires[any_of(packing_.wires_on(next.link()))];
      lift(random_.chance(0.5) ? wire.source : wire.target);
      --count;
    }
    if (random_.chance(0.5)) at = next.node;
  }
}

/// The host of one of the function's neighbours, or else any that it may take.
NodeId Remover::anchor(int function) {
  const Function& it = problem_.functions[function];
  if (!it.wires.empty() && random_.chance(0.8)) {
    const NodeId host = packing_.host_of(problem_.wires[any_of(it.wires)].other_end(function));
    if (host != kNone) return host;
  }
  return any_of(problem_.zones[it.zone]);
}

NodeId Remover::nearby_host(int function) {
  const Graph& graph = problem_.substrate.graph();
  const std::vector<NodeId>& zone = problem_.zones[problem_.functions[function].zone];
  NodeId at = anchor(function);
  bool moved = random_.chance(0.3);
  for (int steps = 0; steps < 4 && graph.degree(at) > 0; ++steps, moved = true) {
    if (moved && std::binary_search(zone.begin(), zone.end(), at)) return at;
    at = graph.neighbours(at)[random_.below(graph.degree(at))].node;
  }
  return any_of(zone);
}

NodeId Remover::roomy_host(int function) {
  const Function& it = problem_.functions[function];
  const std::vector<NodeId>& zone = problem_.zones[it.zone];
  NodeId best = any_of(zone);
  if (it.need.empty()) return best;
  const auto main = std::max_element(it.need.begin(), it.need.end()) - it.need.begin();
  const ResourceId resource = random_.chance(0.5) ? main : random_.below(it.need.size());
  for (int rivals = random_.below(6); rivals > 0; --rivals) {
    const NodeId host = any_of(zone);
    if (packing_.free(host)[resource] > packing_.free(best)[resource]) best = host;
  }
  return best;
}

NodeId Remover::sharing_host(int function) {
  const Function& it = problem_.functions[function];
  NodeId host = any_of(problem_.zones[it.zone]);
  for (int tries = 0; tries < 16 && !packing_.runs(host, it.shared_type); ++tries) {
    host = any_of(problem_.zones[it.zone]);
  }
  return host;
}

}  // namespace vnekit::detail::batch
