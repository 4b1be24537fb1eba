#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/io/csv_rows.hpp"
#include "vnekit/io/text.hpp"

namespace vnekit::detail {

/// The names that one column may go by, the usual one first. Case, spaces, punctuation and a unit
/// in brackets do not count.
using ColumnNames = std::vector<std::string>;

struct CsvColumn {
  std::string title;  ///< As written.
  std::string name;   ///< Without the unit.
  std::string unit;   ///< The "ms" of "Delay (ms)".
};

/// A table as a spreadsheet saves it: any usual delimiter and decimal mark, empty rows, and perhaps
/// a title above the header. Errors name the file, the line and the column.
class CsvTable {
 public:
  /// The header is the first row that holds the most of `expected`.
  CsvTable(std::string_view text, std::string file, const ColumnNames& expected);

  const std::vector<CsvColumn>& columns() const { return columns_; }
  std::size_t row_count() const { return rows_.size(); }
  std::size_t line(std::size_t row) const { return rows_[row].line; }
  /// "links.csv: line 7"
  std::string place(std::size_t row) const;

  /// The column with the earliest of these names, or kNone.
  int find_column(const ColumnNames& names) const;
  /// The same, but an absent column is an error.
  int column(const ColumnNames& names) const;

  /// Empty for a blank cell and for the column kNone.
  const std::string& text(std::size_t row, int column) const;
  const std::string& required_text(std::size_t row, int column) const;
  /// None for a blank cell, for one such as "n/a", and for the column kNone.
  std::optional<double> number(std::size_t row, int column) const;
  /// A number that is present and not negative.
  double amount(std::size_t row, int column) const;

  [[noreturn]] void fail(std::size_t row, int column, std::string_view problem) const;

 private:
  /// The decimal marks that cells show beyond doubt.
  struct Marks {
    bool point = false;
    bool comma = false;
  };

  void read_rows(CsvRows& rows, const CsvRow& header);
  void find_decimal_marks();
  std::optional<char> meant_decimal_mark(std::string_view cell, int column) const;
  std::string place_of_line(std::size_t line) const;

  std::string file_;
  char delimiter_ = ',';
  std::size_t header_line_ = 1;
  std::vector<CsvColumn> columns_;
  std::vector<CsvRow> rows_;
  std::vector<Marks> column_marks_;
  Marks file_marks_;
};

CsvTable read_csv(const std::string& path, const ColumnNames& expected,
                  const TextOptions& options = {});

/// How many of `expected` the best header among the first rows holds.
int csv_header_matches(std::string_view text, const ColumnNames& expected);

}  // namespace vnekit::detail
