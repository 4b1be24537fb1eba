#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> overlay_solvers() { return {}; }

}  // namespace vnekit::detail
