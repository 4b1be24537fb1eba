#pragma once

#include <string>
#include <vector>

#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit {

struct Violation {
  std::string request;  ///< Empty where the result as a whole is at fault.
  std::string rule;     ///< A short fixed name, such as "capacity" or "max_delay".
  std::string detail;
};

/// Replays a result from any program with arithmetic of its own, and lists the rules it breaks.
std::vector<Violation> verify(const Scenario& scenario, const Result& result);

/// "request r3 breaks capacity: ..."
std::string describe(const Violation& violation);

}  // namespace vnekit
