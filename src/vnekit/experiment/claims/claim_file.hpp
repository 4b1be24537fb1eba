#pragma once

#include "vnekit/experiment/claims/claim.hpp"
#include "vnekit/experiment/experiment.hpp"
#include "vnekit/io/toml_value.hpp"

namespace vnekit::detail {

/// Fails if the claim names a solver, axis or case that the experiment lacks.
PaperClaim read_paper_claim(const TomlValue& table, const Experiment& experiment);

}  // namespace vnekit::detail
