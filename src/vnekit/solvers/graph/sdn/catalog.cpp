#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> sdn_solvers() { return {}; }

}  // namespace vnekit::detail
