#include "vnekit/generate/settings.hpp"

#include <algorithm>
#include <optional>

#include <toml++/toml.h>

#include "vnekit/base/messages.hpp"

namespace vnekit::detail::generator {
namespace {

std::string scalar_text(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  if (const auto* flag = node.as_boolean()) return flag->get() ? "true" : "false";
  return node.is_array() ? std::string(kEmptyList) : "a date or time";
}

void flatten(const toml::node& node, const std::string& key, bool overridden, Settings& settings) {
  const std::string prefix = key.empty() ? key : key + '.';
  if (const auto* table = node.as_table()) {
    for (const auto& [name, child] : *table) {
      flatten(child, prefix + std::string(name.str()), overridden, settings);
    }
  } else if (const auto* list = node.as_array(); list != nullptr && !list->empty()) {
    for (std::size_t item = 0; item < list->size(); ++item) {
      flatten((*list)[item], prefix + std::to_string(item), overridden, settings);
    }
  } else {
    const int line = std::max(1, static_cast<int>(node.source().begin.line));
    settings.values[key] = {scalar_text(node), overridden ? 0 : line};
  }
}

/// An override's value as the only entry of a table; none if it is to be taken as plain text.
std::optional<toml::table> override_as_toml(const std::string& key, const std::string& value) {
  try {
    toml::table table = toml::parse("value = " + value);
    const auto parsed = table["value"];
    const bool date = parsed.is_date() || parsed.is_time() || parsed.is_date_time();
    if (table.size() == 1 && !date) return table;
  } catch (const toml::parse_error& error) {
    if (value.starts_with('[') || value.starts_with('{')) {
      bad_input("--set {}: {}; write lists and tables as in TOML", key, error.description());
    }
  }
  return std::nullopt;
}

void apply_override(const std::string& key, const std::string& value, Settings& settings) {
  if (key.empty() || key.starts_with('.') || key.ends_with('.') || key.find("..") != key.npos) {
    bad_input("--set: \"{}\" is not a key; write one like requests.count=500", key);
  }
  std::vector<std::string> keys;
  for (const auto& entry : settings.values) keys.push_back(entry.first);
  const auto removed = std::erase_if(settings.values, [&](const auto& entry) {
    return entry.first == key || entry.first.starts_with(key + '.');
  });
  if (value.empty()) {
    if (removed == 0) bad_input("--set {}=: no such key to remove; {}", key, suggest(key, keys));
  } else if (const std::optional<toml::table> table = override_as_toml(key, value)) {
    flatten(*table->get("value"), key, true, settings);
  } else {
    settings.values[key] = {value};
  }
}

}  // namespace

Settings read_settings(std::string_view toml, std::string source, const Params& overrides) {
  Settings settings{.source = std::move(source), .has_overrides = !overrides.empty()};
  try {
    flatten(toml::parse(toml), "", false, settings);
  } catch (const toml::parse_error& error) {
    bad_input(
        "{}, line {}: not valid TOML: {}. Text and distributions go in quotes, as in bandwidth = "
        "\"uniform(50, 100)\"",
        settings.source, error.source().begin.line, error.description());
  }
  for (const auto& [key, value] : overrides) apply_override(key, value, settings);
  return settings;
}

}  // namespace vnekit::detail::generator
