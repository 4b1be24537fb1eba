#include "vnekit/solvers/flow/relaxation.hpp"

namespace vnekit::detail::flow {

double Relaxation::best_delay_price(std::span<const Route> routes) const {
  // The bound is concave in the price, and rises while its route is late. Prices are exponential,
  // so the bisection is over magnitudes.
  double low = 1e-240;
  double high = 1e80;
  while (high > low * (1 + 1e-6)) {
    const double price = std::sqrt(low) * std::sqrt(high);
    const Charge start = node(problem_.source(), price) + Charge{0, -problem_.delay_limit()};
    Charge lowest{kUnlimited, 0};
    for (const Route& route : routes) {
      Charge charge = start;
      for (const ArcId arc : route) charge = charge + step(arc, price);
      if (charge.at(price) < lowest.at(price)) lowest = charge;
    }
    (lowest.delay > 0 ? low : high) = price;
  }
  return high;
}

}  // namespace vnekit::detail::flow
