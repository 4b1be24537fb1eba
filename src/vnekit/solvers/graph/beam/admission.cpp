#include "vnekit/solvers/graph/beam/admission.hpp"

#include <cmath>

#include "vnekit/base/amount.hpp"
#include "vnekit/solvers/graph/beam/tune.hpp"

namespace vnekit::detail::beam {

void Admission::observe(const Offer& offer) {
  for (double* sum : {&requests_, &lifetimes_, &earnings_, &losses_, &lost_value_, &admitted_value_,
                      &admitted_burden_}) {
    *sum *= 1 - 1 / TUNE(MEM, 150);
  }
  const double usual = lifetimes_ > 0 ? lifetimes_ / requests_ : 1;
  const double lifetime = offer.lifetime == kUnlimited ? usual : offer.lifetime;
  requests_ += 1;
  lifetimes_ += lifetime;
  earnings_ += offer.revenue * lifetime;
  duration_ = lifetime;
  const double relative_earning = earnings_ > 0 ? offer.revenue * lifetime * requests_ / earnings_ : 1;
  const double w = std::min(1.0, count_weight_ + TUNE(AL, 0.5) * losses_ / requests_); value_ = w + (1 - w) * relative_earning;
}

void Admission::lost_to_load() {
  losses_ += 1;
  lost_value_ += value_;
}

void Admission::admitted(double cost) {
  admitted_value_ += value_;
  admitted_burden_ += cost * duration_;
}

double Admission::merit(double cost) const {
  const double usual_value = admitted_value_ * cost * duration_;
  return usual_value > 0 ? value_ * admitted_burden_ / usual_value : kUnlimited;
}

double Admission::threshold(double live) const {
  if (losses_ < TUNE(MINL, 3) || admitted_burden_ == 0) return 0;
  return TUNE(TMAX, 0.9) * lost_value_ / (lost_value_ + TUNE(L0, 6) / (live + 0.01) * admitted_value_);
}

}  // namespace vnekit::detail::beam
