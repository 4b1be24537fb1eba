#include "vnekit/model/rules.hpp"

#include "vnekit/base/amount.hpp"

namespace vnekit {

double class_cost(const std::vector<TariffClass>& classes, double load) {
  if (load == 0) return 0;
  for (const TariffClass& step : classes) {
    // The file format fixes this allowance, so that every program puts a load in the same class.
    if (load <= step.limit * (1 + 1e-9)) return step.cost;
  }
  return kUnlimited;
}

}  // namespace vnekit
