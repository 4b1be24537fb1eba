#pragma once

#include "cli/solving.hpp"

namespace vnekit::cli {

/// On stdout: as JSON or for people, and with --explain after a line per decision.
void print_result(const SolvingArguments& arguments, const Result& result);

}  // namespace vnekit::cli
