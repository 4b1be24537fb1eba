#include "vnekit/simulate/metrics.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace vnekit::detail {
namespace {

float with_seven_bits(double seconds) {
  return std::bit_cast<float>(std::bit_cast<std::uint32_t>(static_cast<float>(seconds)) &
                              0xffff0000);
}

std::optional<double> ratio_of(double part, double whole) {
  return whole > 0 ? std::optional(part / whole) : std::nullopt;
}

}  // namespace

Figures utilisation_of(std::span<const double> used, const Ledger& ledger, bool as_share) {
  const auto& resources = ledger.substrate().resources();
  Figures figures;
  for (std::size_t r = 0; r < used.size(); ++r) {
    std::string name = r < resources.size() ? resources[r] : "bandwidth";
    if (r < resources.size() && name == "bandwidth") name = "node_bandwidth";
    const double amount = std::max(0.0, used[r]);
    figures.emplace_back(
        std::move(name),
        as_share ? ratio_of(amount, ledger.total_capacity()[r]).value_or(0) : amount);
  }
  return figures;
}

Metrics::Metrics(const Ledger& ledger, double from)
    : from_(from), use_over_time_(ledger.total_used().size(), 0) {}

void Metrics::advance(double time, std::span<const double> used) {
  const double span = time - std::max(now_, from_);
  now_ = time;
  if (span <= 0) return;
  revenue_earned_ += span * revenue_in_service_;
  for (std::size_t r = 0; r < use_over_time_.size(); ++r) {
    use_over_time_[r] += span * used[r];
  }
}

void Metrics::decided(const Request& request, const Decision& decision, const Quote* quote) {
  if (quote != nullptr) revenue_in_service_ += quote->revenue;
  if (now_ < from_) return;
  ++totals_.requests;
  totals_.solve_seconds += decision.solve_seconds;
  ++solve_times_[with_seven_bits(decision.solve_seconds)];
  if (quote == nullptr) {
    ++causes_.at(static_cast<int>(decision.rejection.cause));
    return;
  }
  ++totals_.accepted;
  totals_.revenue += quote->revenue;
  totals_.cost += quote->cost;
  totals_.function_instances += quote->function_instances;
  timed_revenue_ += quote->revenue * request.lifetime;
  timed_cost_ += quote->cost * request.lifetime;
}

std::optional<double> Metrics::long_term_revenue() const {
  return ratio_of(revenue_earned_, now_ - from_);
}

Summary Metrics::summary(const Ledger& ledger) const {
  Summary summary = totals_;
  summary.acceptance = ratio_of(summary.accepted, summary.requests).value_or(0);
  summary.revenue_to_cost = ratio_of(summary.revenue, summary.cost);
  if (std::isfinite(timed_revenue_) && std::isfinite(timed_cost_)) {
    summary.timed_revenue = timed_revenue_;
    summary.timed_cost = timed_cost_;
    summary.timed_revenue_to_cost = ratio_of(timed_revenue_, timed_cost_);
  }
  const double duration = now_ - from_;
  summary.long_term_revenue = long_term_revenue();
  std::vector<double> used(ledger.total_used().begin(), ledger.total_used().end());
  for (std::size_t r = 0; r < used.size() && duration > 0; ++r)
    used[r] = use_over_time_[r] / duration;
  summary.utilisation = utilisation_of(used, ledger);
  summary.used = utilisation_of(used, ledger, false);
  for (int cause = 0; cause < kCauseCount; ++cause) {
    if (causes_[cause] > 0) summary.rejections.emplace_back(name_of(Cause{cause}), causes_[cause]);
  }
  summary.mean_solve_seconds = ratio_of(summary.solve_seconds, summary.requests).value_or(0);
  std::int64_t counted = 0;
  for (const auto& [seconds, count] : solve_times_) {
    summary.p99_solve_seconds = seconds;
    counted += count;
    if (100 * counted >= 99 * summary.requests) break;
  }
  return summary;
}

}  // namespace vnekit::detail
