#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vnekit::detail {

/// A table for people, before it is given a markup.
struct TextTable {
  std::string caption;
  std::vector<std::vector<std::string>> rows;  ///< The first is the header.
  std::vector<bool> numeric;                   ///< By column.

  /// Drops the columns that have only a header.
  void drop_empty_columns();
};

/// Tables under a title, with lines below them.
struct TextDocument {
  std::string title;
  std::vector<TextTable> tables;
  std::vector<std::string> warnings;  ///< What a reader of the tables must know.
  std::vector<std::string> record;    ///< How they were made.
};

std::string to_markdown(const TextDocument& document);
/// `table` environments that need the package booktabs; the record goes in comments.
std::string to_latex(const TextDocument& document);

/// Text that stays text in that markup.
std::string escape_markdown(std::string_view text);
std::string escape_latex(std::string_view text);

}  // namespace vnekit::detail
