#pragma once

#include "vnekit/experiment/reproduction.hpp"
#include "vnekit/experiment/tables/text_table.hpp"

namespace vnekit::detail {

/// The means, then the paired differences.
TextDocument document_of(const Comparison& comparison);

/// The claims and their verdicts.
TextDocument document_of(const Reproduction& reproduction);

}  // namespace vnekit::detail
