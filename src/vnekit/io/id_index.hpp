#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "vnekit/model/rules.hpp"

namespace vnekit::detail {

/// Numbers names in the order in which they are added.
class IdIndex {
 public:
  /// False, and nothing changes, if the name is there already.
  bool add(std::string_view name) { return positions_.emplace(name, size()).second; }

  /// kNone for an unknown name.
  int find(std::string_view name) const {
    const auto found = positions_.find(name);
    return found == positions_.end() ? kNone : found->second;
  }

  int size() const { return static_cast<int>(positions_.size()); }

  std::vector<std::string> names() const {
    std::vector<std::string> names(positions_.size());
    for (const auto& [name, position] : positions_) names[position] = name;
    return names;
  }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  std::unordered_map<std::string, int, Hash, std::equal_to<>> positions_;
};

}  // namespace vnekit::detail
