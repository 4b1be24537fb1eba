#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> lanrva_solvers() { return {}; }

}  // namespace vnekit::detail
