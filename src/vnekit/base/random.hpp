#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

namespace vnekit::detail {

/// A SplitMix64 stream named by its purpose, so that one use of randomness never shifts another.
/// It gives the same numbers with every compiler, and works with Boost.Random's distributions.
class Random {
 public:
  using result_type = std::uint64_t;

  Random(std::uint64_t seed, std::string_view purpose) : state_(mix(seed + kStep)) {
    for (const unsigned char letter : purpose) state_ = mix(state_ + kStep + letter);
  }

  /// An independent stream for item `index`, whatever has been drawn for other items.
  Random fork(std::uint64_t index) const {
    Random child = *this;
    child.state_ = mix(state_ ^ mix(index + kStep));
    return child;
  }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }
  result_type operator()() { return mix(state_ += kStep); }

  /// Uniform in [0, 1).
  double uniform() { return static_cast<double>((*this)() >> 11) * 0x1.0p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }
  /// Uniform in 0 .. count - 1.
  int below(int count) { return static_cast<int>(uniform() * count); }
  bool chance(double probability) { return uniform() < probability; }

  template <class Items>
  void shuffle(Items& items) {
    for (int left = static_cast<int>(items.size()); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

 private:
  static constexpr std::uint64_t kStep = 0x9e3779b97f4a7c15;

  static std::uint64_t mix(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  std::uint64_t state_;
};

}  // namespace vnekit::detail
