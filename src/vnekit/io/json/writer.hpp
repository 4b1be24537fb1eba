#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vnekit::detail {

/// Builds JSON text in order: `json.open_object().key("id").string(id).close()`.
class JsonWriter {
 public:
  /// Whether a container puts each of its values on a line of its own.
  enum class Layout { kInline, kLines };

  JsonWriter& open_object(Layout layout = Layout::kInline) { return open('{', '}', layout); }
  JsonWriter& open_array(Layout layout = Layout::kInline) { return open('[', ']', layout); }
  JsonWriter& close();
  JsonWriter& key(std::string_view name);
  JsonWriter& string(std::string_view value);
  /// null if absent or not finite.
  JsonWriter& number(std::optional<double> value);
  JsonWriter& boolean(bool value) { return raw(value ? "true" : "false"); }
  /// A value that is JSON already.
  JsonWriter& raw(std::string_view json);

  /// The key and its number, unless that is the one a reader would assume.
  JsonWriter& number_unless(std::string_view name, double value, double assumed) {
    return value == assumed ? *this : key(name).number(value);
  }
  JsonWriter& number_if_any(std::string_view name, std::optional<double> value) {
    return value ? key(name).number(value) : *this;
  }
  JsonWriter& meta(std::string_view json) { return json.empty() ? *this : key("meta").raw(json); }

  /// The finished text, with a final newline.
  std::string take();

 private:
  struct Level {
    char closer;
    Layout layout;
    bool filled;
  };

  JsonWriter& open(char opener, char closer, Layout layout);
  void start_value();
  void new_line();

  std::string text_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

}  // namespace vnekit::detail
