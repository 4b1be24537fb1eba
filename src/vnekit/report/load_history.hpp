#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vnekit/simulate/replay.hpp"

namespace vnekit::detail {

/// The map just after one decision.
struct LoadFrame {
  double time = 0;
  std::int64_t decided = 0;
  std::int64_t live = 0;
  std::vector<std::uint8_t> percent;  ///< By gauge. Any load at all counts as at least 1.
};

/// How full each host and link is during a replay. The gauges are resource 0 of each node, then
/// resource 1 and so on, then the links. A duplex link reads its busier direction; an unlimited
/// link, or a resource that a node lacks, reads 0.
class LoadHistory {
 public:
  /// Keeps up to `frames` frames, spread evenly over the decisions and ending with the last.
  LoadHistory(const Substrate& substrate, std::size_t decisions, std::size_t frames);

  void record(const ReplayEvent& event, const Ledger& ledger);

  const std::vector<LoadFrame>& frames() const { return frames_; }
  /// Shares by gauge, over every event and not only the frames. If no time passes, as in a plan,
  /// the mean is the last load.
  std::vector<double> means() const;
  std::vector<double> peaks() const;

 private:
  struct Gauge {
    double share = 0;
    double since = 0;
    double integral = 0;
    double peak = 0;
  };

  void read_path(std::span<const NodeId> path, const Ledger& ledger);
  void set(std::size_t position, double free, double capacity);

  std::vector<Gauge> gauges_;
  std::vector<LoadFrame> frames_;
  std::size_t decisions_;
  std::size_t frame_limit_;
  std::int64_t decided_ = 0;
  double now_ = 0;
};

/// Whether item `position` (from 1) of `count` is among `wanted` evenly spread ones. The last is.
constexpr bool is_sampled(std::size_t position, std::size_t count, std::size_t wanted) {
  return position * wanted / count != (position - 1) * wanted / count;
}

}  // namespace vnekit::detail
