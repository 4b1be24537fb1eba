#include "vnekit/solvers/registry.hpp"

namespace vnekit::detail {

std::vector<SolverEntry> beam_solvers() { return {}; }

}  // namespace vnekit::detail
