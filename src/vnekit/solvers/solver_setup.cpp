#include <algorithm>
#include <charconv>
#include <cmath>

#include "vnekit/base/messages.hpp"
#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::string SolverSetup::text(const std::string& param) const {
  if (const auto given = options.params.find(param); given != options.params.end()) {
    return given->second;
  }
  for (const ParamInfo& info : declared) {
    if (info.name == param) return info.default_value;
  }
  throw std::logic_error("the solver parameter " + param + " is not declared");
}

double SolverSetup::number(const std::string& param, double least, double most) const {
  const std::string given = text(param);
  double value = 0;
  const auto [end, error] = std::from_chars(given.data(), given.data() + given.size(), value);
  if (error != std::errc() || end != given.data() + given.size() ||
      !(value >= least && value <= most)) {
    bad_input("solver {}: {} is \"{}\"; give a number {}", options.solver, param, given,
              most >= INT_MAX ? "of at least " + show(least)
                              : "from " + show(least) + " to " + show(most));
  }
  return value;
}

int SolverSetup::integer(const std::string& param, int least, int most) const {
  const double value = number(param, least, most);
  if (value != std::floor(value)) {
    bad_input("solver {}: {} is {}; give a whole number", options.solver, param, text(param));
  }
  return static_cast<int>(value);
}

bool SolverSetup::flag(const std::string& param) const {
  return choice(param, {"false", "true"}) == 1;
}

int SolverSetup::choice(const std::string& param, const std::vector<std::string>& choices) const {
  const auto found = std::find(choices.begin(), choices.end(), text(param));
  if (found == choices.end()) {
    bad_input("solver {}: {} is \"{}\"; choose from {}", options.solver, param, text(param),
              join(choices));
  }
  return static_cast<int>(found - choices.begin());
}

}  // namespace vnekit::detail
