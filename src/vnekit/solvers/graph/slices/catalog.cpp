#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> slice_solvers() { return {}; }

}  // namespace vnekit::detail
