#pragma once

#include "vnekit/io/import/draft.hpp"
#include "vnekit/io/readers/gml_syntax.hpp"

namespace vnekit::detail {

/// The entry `graph` of a parsed file.
const GmlEntry& graph_in(const GmlEntry& file);

Draft read_gml_graph(const GmlEntry& file, const LoadOptions& options);

}  // namespace vnekit::detail
