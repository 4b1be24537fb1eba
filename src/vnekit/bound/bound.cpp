#include "vnekit/bound/bound.hpp"

#include <algorithm>
#include <utility>

#include "vnekit/base/messages.hpp"
#include "vnekit/bound/period.hpp"

namespace vnekit {
namespace {

using detail::bound::Profile;
using detail::bound::Stay;

/// For each unit of effort and for the whole scenario.
constexpr double kProfileSteps = 300e6;
constexpr double kGaugeSteps = 100e6;
/// Time is cut into periods of at least this many arrivals, so the work grows only in proportion.
constexpr std::size_t kPeriodArrivals = 1000;

void check_bound_options(const BoundOptions& options) {
  if (options.effort < 1 || options.effort > 1000) {
    detail::bad_input("the effort is {}; give 1 to 1000", options.effort);
  }
  if (!(options.time_limit >= 0)) detail::bad_input("the time limit must be 0 seconds or more");
  if (options.retry_window && !(*options.retry_window > 0 && *options.retry_window < kUnlimited)) {
    detail::bad_input("the retry window is {}; give a positive length of time",
                      *options.retry_window);
  }
}

/// A request that may be retried is only sure to be live once its longest wait is over.
Stay stay_of(const Request& request, const Substrate& substrate, const BoundOptions& options) {
  if (request.lifetime == kUnlimited) {
    detail::bad_input(
        "request {} never leaves, so revenue × lifetime has no bound; give every "
        "request a lifetime, or use plan for a batch",
        request.id);
  }
  const double wait = std::min(options.retry_window.value_or(0), request.max_wait);
  const double from = wait == 0 ? request.arrival : (request.arrival + wait) * (1 + 1e-9);
  return {&request, from, request.arrival + request.lifetime,
          revenue_of(request, substrate) * request.lifetime};
}

/// The parts of the stays that fall in each period, with their share of the value. Letting each
/// period choose for itself can only raise the bound.
std::vector<std::vector<Stay>> periods_of(std::vector<Stay> stays) {
  std::stable_sort(stays.begin(), stays.end(),
                   [](const Stay& a, const Stay& b) { return a.from < b.from; });
  std::vector<std::vector<Stay>> periods;
  std::vector<Stay> carried;
  for (std::size_t next = 0; next < stays.size();) {
    std::size_t end = std::min(stays.size(), next + std::max(kPeriodArrivals, 4 * carried.size()));
    while (end < stays.size() && stays[end].from == stays[end - 1].from) ++end;
    const double until = end < stays.size() ? stays[end].from : kUnlimited;
    std::vector<Stay>& period = periods.emplace_back(std::exchange(carried, {}));
    period.insert(period.end(), stays.begin() + next, stays.begin() + end);
    for (Stay& stay : period) {
      if (stay.to <= until) continue;
      const double later = stay.value * ((stay.to - until) / (stay.to - stay.from));
      carried.push_back({stay.request, until, stay.to, later});
      stay.to = until;
      stay.value -= later;
    }
    next = end;
  }
  return periods;
}

double value_of(const std::vector<Stay>& stays) {
  double value = 0;
  for (const Stay& stay : stays) value += stay.value;
  return value;
}

/// `effort` is for each stay. At the deadline it returns the bound so far.
double bound_of(const std::vector<Stay>& period, const Ledger& empty, double effort,
                const detail::Deadline& deadline, bool& timed_out) {
  double bound = value_of(period);
  try {
    std::vector<Stay> stays;
    std::vector<Profile> profiles;
    for (const Stay& stay : period) {
      if (deadline.passed()) throw Interrupted();
      constexpr double kMostForOne = 0.01;
      const auto steps = static_cast<std::int64_t>(std::min(effort, kMostForOne) * kProfileSteps);
      Profile profile = detail::bound::profile_of(*stay.request, empty, steps);
      if (!profile.possible) continue;
      stays.push_back(stay);
      profiles.push_back(std::move(profile));
    }
    bound = value_of(stays);
    const auto steps = static_cast<std::int64_t>(effort * period.size() * kGaugeSteps);
    detail::bound::bound_period(empty.substrate(), stays, profiles, steps, deadline, bound);
  } catch (const Interrupted&) {
    timed_out = true;
  }
  return bound;
}

}  // namespace

RevenueBound revenue_bound(const Scenario& scenario, const BoundOptions& options) {
  check_bound_options(options);
  const detail::Deadline deadline(options.time_limit, options.stop);
  RevenueBound result;
  std::vector<Stay> stays;
  for (const Request& request : scenario.requests()) {
    const Stay stay = stay_of(request, scenario.substrate(), options);
    result.offered += stay.value;
    if (stay.from >= stay.to) {
      result.timed_revenue += stay.value;
    } else if (stay.value > 0) {
      stays.push_back(stay);
    }
  }
  const double effort = 1.0 * options.effort / std::max<std::size_t>(1, stays.size());
  const Ledger empty(scenario.substrate_ptr());
  for (const std::vector<Stay>& period : periods_of(std::move(stays))) {
    result.timed_revenue += bound_of(period, empty, effort, deadline, result.timed_out);
  }
  // The margin covers the tolerance of the simplex.
  result.timed_revenue = std::min(result.timed_revenue * (1 + 1e-7), result.offered);
  return result;
}

}  // namespace vnekit
