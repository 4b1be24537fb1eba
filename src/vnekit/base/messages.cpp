#include "vnekit/base/messages.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace vnekit::detail {
namespace {

/// Two points for a letter added, dropped or changed; one for two neighbours swapped, the likeliest
/// slip. Case is ignored.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i - 1])) ==
           std::tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = table[i][j] = 2 * (i + j);
      if (i == 0 || j == 0) continue;
      best = std::min(std::min(table[i - 1][j], table[i][j - 1]) + 2,
                      table[i - 1][j - 1] + (same(i, j) ? 0 : 2));
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        best = std::min(best, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table.back().back();
}

}  // namespace

std::string suggest(std::string_view unknown, const std::vector<std::string>& known) {
  constexpr std::size_t kLongestCompared = 64;
  constexpr std::size_t kMostListed = 30;
  if (known.empty()) return "none is known here";
  unknown = unknown.substr(0, kLongestCompared);
  const std::string* nearest = nullptr;
  std::size_t least = 2 * std::max<std::size_t>(2, unknown.size() / 3) + 1;
  for (const std::string& name : known) {
    const std::size_t distance = edit_distance(unknown, name.substr(0, kLongestCompared));
    if (distance < least) {
      least = distance;
      nearest = &name;
    }
  }
  if (nearest != nullptr) return fmt::format("did you mean \"{}\"?", *nearest);
  if (known.size() <= kMostListed) return "choose from " + join(known);
  return "choose from " + join({known.begin(), known.begin() + kMostListed}) + ", ...";
}

std::string join(const std::vector<std::string>& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) {
    if (&word != words.data()) text += separator;
    text += word;
  }
  return text;
}

std::string show(double amount) {
  const bool long_whole = std::abs(amount) >= 1e5 && std::abs(amount) < 1e15;
  return long_whole ? fmt::format("{:.0f}", amount) : fmt::format("{:.6g}", amount);
}

}  // namespace vnekit::detail
