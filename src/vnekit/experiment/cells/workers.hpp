#pragma once

#include <functional>

#include "vnekit/simulate/run.hpp"

namespace vnekit::detail {

/// Calls `work(item, stop)` for each item below `count`, on `threads` threads (0 for all cores).
/// The calling thread only watches: it alone calls `progress` and `stop`. The first exception from
/// anywhere ends the work and is rethrown; `stop` throws Interrupted.
void work_in_parallel(std::size_t count, int threads,
                      const std::function<void(std::size_t, const StopCheck&)>& work,
                      const Progress& progress, const StopCheck& stop);

}  // namespace vnekit::detail
