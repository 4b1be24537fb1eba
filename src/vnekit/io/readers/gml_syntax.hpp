#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace vnekit::detail {

/// A key with its value, which is text or a list of more entries. Keys may repeat.
struct GmlEntry {
  std::string_view key;
  std::string_view raw;  ///< A number, or a string without its quotation marks.
  std::vector<GmlEntry> list;
  bool is_list = false;
  std::size_t line = 0;

  /// The value with its character entities replaced.
  std::string text() const;
  /// The first entry of the list with this key, or null.
  const GmlEntry* find(std::string_view name) const;
  /// That entry's text, or nothing.
  std::string text_of(std::string_view name) const;
};

/// Whether it is a list with this key, in any letter case.
bool is_gml_list(const GmlEntry& entry, std::string_view key);

/// Is offered each entry of the first graph. One that it takes is left out of the tree.
using GmlTaker = std::function<bool(const GmlEntry&)>;

/// The whole file as one list. It points into `text`.
GmlEntry parse_gml(std::string_view text, const GmlTaker& take);

}  // namespace vnekit::detail
