#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/model/rules.hpp"

namespace vnekit::detail {

/// Numbers names in the order in which they are added. It is one flat table, since a map of linked
/// nodes misses the cache so often that large files would load more slowly per byte.
class IdIndex {
 public:
  /// False, and nothing changes, if the name is there already.
  bool add(std::string_view name);
  /// kNone for an unknown name.
  int find(std::string_view name) const;
  void reserve(std::size_t count);

  int size() const { return static_cast<int>(names_.size()); }
  const std::vector<std::string>& names() const { return names_; }

 private:
  struct Slot {
    std::uint64_t code = 0;
    int position = kNone;
  };

  /// The slot that holds the name, or else the empty one where it would go.
  std::size_t slot_of(std::string_view name, std::uint64_t code) const;

  std::vector<Slot> slots_;  ///< A power of two of them, at most half full.
  std::vector<std::string> names_;
};

}  // namespace vnekit::detail
