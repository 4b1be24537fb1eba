#include "vnekit/base/messages.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>

namespace vnekit::detail {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const bool differ = std::tolower(letter) != std::tolower(static_cast<unsigned char>(b[j]));
      const std::size_t best = std::min({diagonal + differ, row[j] + 1, row[j + 1] + 1});
      diagonal = row[j + 1];
      row[j + 1] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string suggest(std::string_view unknown, const std::vector<std::string>& known) {
  constexpr std::size_t kLongestCompared = 64;
  constexpr std::size_t kMostListed = 30;
  if (known.empty()) return "none is known here";
  unknown = unknown.substr(0, kLongestCompared);
  const std::string* nearest = nullptr;
  std::size_t least = std::max<std::size_t>(2, unknown.size() / 3) + 1;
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
