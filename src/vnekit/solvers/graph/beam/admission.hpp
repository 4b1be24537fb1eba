#pragma once

namespace vnekit::detail::beam {

/// What a request is worth, and how long it would hold how much.
struct Offer {
  double revenue;
  double lifetime;
};

/// Admission control from the recent past alone. While load turns requests away, it refuses those
/// that earn far less than usual for the capacity and time that they take.
class Admission {
 public:
  /// `count_weight`, from 0 to 1, is how much a request counts for itself and not for its revenue.
  explicit Admission(double count_weight) : count_weight_(count_weight) {}

  /// Call it first for every request.
  void observe(const Offer& offer);
  /// The request found no room, though it would fit on the idle substrate.
  void lost_to_load();
  /// The request's worth for its priced cost, as a share of the recent mean.
  double merit(double cost) const;
  /// The least merit that is admitted now; 0 without overload.
  double threshold(double live) const;
  void admitted(double cost);

 private:
  double count_weight_;
  double value_ = 0;
  double duration_ = 0;
  // Sums over past requests that fade with every new one.
  double requests_ = 0;
  double lifetimes_ = 0;
  double earnings_ = 0;
  double losses_ = 0;
  double lost_value_ = 0;
  double admitted_value_ = 0;
  double admitted_burden_ = 0;
};

}  // namespace vnekit::detail::beam
