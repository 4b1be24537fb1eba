#include <algorithm>
#include <numbers>

#include "vnekit/io/topology.hpp"

namespace vnekit::detail {

double great_circle_km(GeoPoint from, GeoPoint to) {
  constexpr double kEarthRadiusKm = 6371.0088;
  const auto radians = [](double degrees) { return degrees * std::numbers::pi / 180; };
  const auto haversine = [&](double degrees) {
    return std::pow(std::sin(radians(degrees) / 2), 2);
  };
  const double parallels = std::cos(radians(from.lat)) * std::cos(radians(to.lat));
  const double angle = haversine(to.lat - from.lat) + parallels * haversine(to.lon - from.lon);
  return 2 * kEarthRadiusKm * std::asin(std::sqrt(std::clamp(angle, 0.0, 1.0)));
}

}  // namespace vnekit::detail
