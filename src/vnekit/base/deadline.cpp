#include "vnekit/base/deadline.hpp"

#include <algorithm>
#include <chrono>

namespace vnekit::detail {

double clock_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

Deadline::Deadline(double seconds, StopCheck stop)
    : end_(clock_seconds() + seconds), stop_(std::move(stop)) {}

double Deadline::seconds_left() const {
  if (stop_ && stop_()) return 0;
  return std::max(0.0, end_ - clock_seconds());
}

Deadline Deadline::within(double seconds) const {
  return Deadline(std::min(seconds, seconds_left()), stop_);
}

}  // namespace vnekit::detail
