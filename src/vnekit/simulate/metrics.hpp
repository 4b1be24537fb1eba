#pragma once

#include <array>
#include <map>

#include "vnekit/ledger/ledger.hpp"

namespace vnekit::detail {

/// Builds a summary from events in order of time, in memory that does not grow with the run.
class Metrics {
 public:
  /// Averages over time start at `from`, as does the count of decisions.
  explicit Metrics(const Ledger& ledger, double from = 0);

  /// `used` is the ledger's total_used since the last event.
  void advance(double time, std::span<const double> used);
  /// A final decision; `quote` is null for a rejection.
  void decided(const Request& request, const Decision& decision, const Quote* quote);
  void departed(double revenue) { revenue_in_service_ -= revenue; }

  /// Only the counts and plain sums.
  const Summary& totals() const { return totals_; }
  std::optional<double> long_term_revenue() const;
  Summary summary(const Ledger& ledger) const;

 private:
  double from_;
  double now_ = 0;
  Summary totals_;
  double timed_revenue_ = 0;
  double timed_cost_ = 0;
  double revenue_in_service_ = 0;
  double revenue_earned_ = 0;
  std::vector<double> use_over_time_;
  std::array<std::int64_t, kCauseCount> causes_{};
  std::map<float, std::int64_t> solve_times_;  ///< Counts by time, rounded to about 1%.
};

/// The share of `used` (as Ledger::total_used lists it) in each capacity, or the amounts
/// themselves.
Figures utilisation_of(std::span<const double> used, const Ledger& ledger, bool as_share = true);

}  // namespace vnekit::detail
