#include "vnekit/io/import/draft.hpp"

#include <algorithm>

#include "vnekit/io/limits.hpp"

namespace vnekit::detail {

ResourceId Draft::resource(std::string_view name) {
  std::vector<std::string>& names = substrate.resources;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found != names.end()) return static_cast<ResourceId>(found - names.begin());
  if (names.size() == kMostResources) {
    bad_input("more than the limit of {} resources", kMostResources);
  }
  names.emplace_back(name);
  for (SubstrateNode& node : substrate.nodes) node.capacity.resize(names.size(), kMissing);
  return static_cast<ResourceId>(names.size()) - 1;
}

Draft draft_of(const Scenario& scenario, std::string format) {
  return {std::move(format), scenario.substrate().data(), scenario.requests(), scenario.meta()};
}

}  // namespace vnekit::detail
