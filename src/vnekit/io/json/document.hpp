#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace vnekit::detail {

enum class JsonType : std::uint8_t { kNull, kBool, kNumber, kString, kArray, kObject };

/// A parsed JSON text as one flat list, in which each value remembers where it stood. It is read
/// through JsonValue, and must not outlive the text.
class JsonDocument {
 public:
  struct Entry {
    double number = 0;
    /// In `strings_`: the key is [key, text), a string's value [text, the next entry's key).
    std::uint32_t key = 0;
    std::uint32_t text = 0;
    std::uint32_t after = 0;  ///< The next entry that is not inside this one.
    /// In the source: a container's opening bracket, or the last letter of anything else.
    std::uint32_t offset = 0;
    std::uint32_t end_offset = 0;  ///< Just past a container's closing bracket.
    JsonType type = JsonType::kNull;
  };

  /// Throws an InputError that names the line and column.
  explicit JsonDocument(std::string_view source);

 private:
  friend class JsonValue;

  std::string_view source_;
  std::vector<Entry> entries_;  ///< In the order of the text, and then one to end the last string.
  std::string strings_;
};

/// Python writes NaN and Infinity, although JSON has neither. This is the text with null for NaN
/// and -Infinity, and the JSON value `infinity` for the other.
std::string without_non_finite(std::string_view source, std::string_view infinity);

}  // namespace vnekit::detail
