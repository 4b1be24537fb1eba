#pragma once

#include "vnekit/io/import/tables.hpp"
#include "vnekit/io/readers/gml_syntax.hpp"

namespace vnekit::detail {

/// A parsed file, which points into its text.
class GmlFile {
 public:
  explicit GmlFile(std::string_view text);

  /// The first graph, without its nodes and edges.
  const GmlEntry& graph() const;
  Draft interpret(const LoadOptions& options) const;

 private:
  bool take_element(const GmlEntry& element);

  GraphTables tables_;
  GmlEntry file_;
};

}  // namespace vnekit::detail
