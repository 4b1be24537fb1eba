#pragma once

#include <span>
#include <string_view>

namespace vnekit::detail {

/// A text file embedded at build time, named by its path in the project, or "chart.js".
struct Asset {
  std::string_view name;
  std::string_view text;
};

std::span<const Asset> assets();

/// The text of the named asset; empty if there is none.
inline std::string_view asset(std::string_view name) {
  for (const Asset& candidate : assets()) {
    if (candidate.name == name) return candidate.text;
  }
  return {};
}

}  // namespace vnekit::detail
