#include "vnekit/generate/workload.hpp"

#include <algorithm>

namespace vnekit::detail::generator {
namespace {

/// Also rejects the keys that this kind does not have.
Kind read_kind(const Section& section) {
  const std::string name = section.choice("kind", {"graph", "flow", "overlay"}, "graph");
  const Kind kind = name == "graph" ? Kind::kGraph : name == "flow" ? Kind::kFlow : Kind::kOverlay;
  Names known = concat({{"kind", "lifetime", "max_wait"}, Arrivals::keys()});
  // An overridden kind leaves the keys of the recipe's own kind behind.
  const bool switched = section.overridden("kind");
  if (switched || kind == Kind::kGraph) known = concat({known, graph_keys()});
  if (switched || kind == Kind::kFlow) known = concat({known, flow_keys()});
  if (switched || kind == Kind::kOverlay) known = concat({known, overlay_keys()});
  section.expect(known);
  return kind;
}

}  // namespace

Workload::Workload(const Section& section, const std::string& name, SubstrateData& substrate)
    : kind_(read_kind(section)),
      id_prefix_(name.empty() ? "r" : name + '-'),
      arrivals_(section),
      lifetime_(section, "lifetime", kLimit, kUnlimited),
      max_wait_(section, "max_wait", kLimit, kUnlimited),
      bodies_(kind_ == Kind::kGraph
                  ? graph_bodies(section, name.empty() ? "" : id_prefix_, substrate)
              : kind_ == Kind::kFlow ? flow_bodies(section, substrate)
                                     : overlay_bodies(section, substrate)),
      next_arrival_(arrivals_.next()) {}

Request Workload::take() {
  Request request{id_prefix_ + std::to_string(taken_++), bodies_(), next_arrival_.value(),
                  lifetime_.next(), max_wait_.next()};
  // Rounding where one round of phases meets the next must not turn time back.
  next_arrival_ = arrivals_.next();
  if (next_arrival_) next_arrival_ = std::max(*next_arrival_, request.arrival);
  return request;
}

std::vector<Workload> read_workloads(const Section& recipe, SubstrateData& substrate) {
  std::vector<Workload> workloads;
  if (recipe.has("requests")) workloads.emplace_back(recipe.child("requests"), "", substrate);
  const Section named = recipe.child("workloads");
  for (const std::string& name : named.names()) {
    if (name.empty()) recipe.fail("workloads", "give each workload a name");
    workloads.emplace_back(named.child(name), name, substrate);
  }
  return workloads;
}

std::optional<Request> take_earliest(std::vector<Workload>& workloads) {
  Workload* earliest = nullptr;
  for (Workload& workload : workloads) {
    if (!workload.next_arrival()) continue;
    if (earliest == nullptr || workload.next_arrival() < earliest->next_arrival()) {
      earliest = &workload;
    }
  }
  return earliest != nullptr ? std::optional(earliest->take()) : std::nullopt;
}

}  // namespace vnekit::detail::generator
