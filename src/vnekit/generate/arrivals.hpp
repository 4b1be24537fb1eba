#pragma once

#include <optional>
#include <vector>

#include "vnekit/generate/attribute.hpp"

namespace vnekit::detail::generator {

/// When a workload's requests arrive: as a Poisson process whose rate may change in phases, after
/// gaps from any distribution, or all at time 0.
class Arrivals {
 public:
  static Names keys();
  explicit Arrivals(const Section& section);

  /// None after the last.
  std::optional<double> next();
  double expected_count() const;

 private:
  struct Phase {
    double duration;
    double rate;
  };

  void read_phases(const Section& section);
  void read_end(const Section& section, bool phased);
  /// The two directions of the map between time and the arrivals expected until then.
  double expected_by(double time) const;
  double time_of(double expected) const;

  std::vector<Phase> phases_;  ///< They repeat. A constant rate is a single phase.
  double cycle_time_ = 0;
  double cycle_expected_ = 0;
  Attribute gap_;  ///< Without phases.
  Random random_;
  double horizon_ = kUnlimited;
  double count_ = kUnlimited;
  double arrived_ = 0;
  double clock_ = 0;  ///< With phases, in expected arrivals; else in time.
};

}  // namespace vnekit::detail::generator
