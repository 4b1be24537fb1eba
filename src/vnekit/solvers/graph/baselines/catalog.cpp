#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> baseline_solvers() { return {}; }

}  // namespace vnekit::detail
