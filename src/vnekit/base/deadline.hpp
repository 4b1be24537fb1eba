#pragma once

#include <functional>
#include <limits>

namespace vnekit {

/// Returns true once the caller wants the work to end, as on Ctrl-C. Polled often; may be empty.
using StopCheck = std::function<bool()>;

namespace detail {

/// Seconds on a clock that never goes back.
double clock_seconds();

/// When a search must give up: after a time limit counted from construction, or on request.
class Deadline {
 public:
  explicit Deadline(double seconds = std::numeric_limits<double>::infinity(), StopCheck stop = {});

  bool passed() const { return seconds_left() <= 0; }
  /// 0 once stopped; infinite without a limit.
  double seconds_left() const;
  /// A deadline for part of the work: the earlier of this one and `seconds` from now.
  Deadline within(double seconds) const;

 private:
  double end_;
  StopCheck stop_;
};

}  // namespace detail
}  // namespace vnekit
