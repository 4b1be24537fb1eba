#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> flow_solvers() { return {}; }

}  // namespace vnekit::detail
