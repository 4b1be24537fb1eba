#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> batch_solvers() { return {}; }

}  // namespace vnekit::detail
