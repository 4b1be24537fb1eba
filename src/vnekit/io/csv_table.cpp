#include "vnekit/io/csv_table.hpp"

#include <algorithm>
#include <set>

#include "vnekit/io/limits.hpp"
#include "vnekit/io/spelled_number.hpp"
#include "vnekit/io/strings.hpp"
#include "vnekit/network/graph.hpp"

namespace vnekit::detail {
namespace {

CsvColumn column_titled(std::string_view title) {
  const std::size_t open = title.find_first_of("([");
  if (open == 0 || open == std::string_view::npos ||
      !(title.back() == ')' || title.back() == ']')) {
    return {std::string(title), std::string(title), ""};
  }
  return {std::string(title), std::string(trimmed(title.substr(0, open))),
          std::string(trimmed(title.substr(open + 1, title.size() - open - 2)))};
}

struct HeaderGuess {
  char delimiter = ',';
  std::size_t line = 0;
  int matches = -1;
  std::size_t width = 0;
};

HeaderGuess guess_header(std::string_view text, const ColumnNames& expected) {
  constexpr int kRowsSearched = 30;
  constexpr std::size_t kBytesSearched = 1 << 18;
  std::set<std::string> known;
  for (const std::string& name : expected) known.insert(folded(name));
  HeaderGuess best;
  for (const char delimiter : {',', ';', '\t', '|'}) {
    CsvRows rows(text.substr(0, kBytesSearched), delimiter);
    CsvRow row;
    for (int count = 0; count < kRowsSearched && rows.next(row); ++count) {
      std::set<std::string> found;
      for (const std::string& cell : row.cells) {
        std::string name = folded(column_titled(cell).name);
        if (known.contains(name)) found.insert(std::move(name));
      }
      const int matches = static_cast<int>(found.size());
      const bool wider = matches == best.matches && row.cells.size() > best.width &&
                         (delimiter != best.delimiter || best.width == 1);
      if (matches > best.matches || wider) best = {delimiter, row.line, matches, row.cells.size()};
    }
  }
  return best;
}

bool means_blank(const std::string& cell) {
  static const std::set<std::string> kBlanks{"",   "-",    "\u2013", "\u2014", "n/a",
                                             "na", "#n/a", "nan",    "null",   "none"};
  return cell.size() <= 4 && kBlanks.contains(lower_case(cell));
}

}  // namespace

CsvTable::CsvTable(std::string_view text, std::string file, const ColumnNames& expected)
    : file_(std::move(file)) {
  const HeaderGuess guess = guess_header(text, expected);
  if (guess.line == 0) {
    naming(file_, [] { bad_input("the table is empty; it needs a header row"); });
  }
  delimiter_ = guess.delimiter;
  header_line_ = guess.line;
  CsvRows rows(text, delimiter_);
  CsvRow header;
  while (rows.next(header) && header.line < header_line_) {
  }
  if (header.cells.size() > kMostColumns) {
    bad_input("{}: more than the limit of {} columns", place_of_line(header_line_), kMostColumns);
  }
  for (const std::string& title : header.cells) columns_.push_back(column_titled(title));
  read_rows(rows, header);
  find_decimal_marks();
}

void CsvTable::read_rows(CsvRows& rows, const CsvRow& header) {
  CsvRow row = header;
  do {
    if (row.unclosed_quote) {
      bad_input("{}: a quotation mark is never closed", place_of_line(row.line));
    }
    if (row.cells == header.cells) continue;  // Also where tables were pasted together.
    if (row.cells.size() > columns_.size()) {
      bad_input("{}: {} cells under a header of {}; put a cell that holds '{}' in quotation marks",
                place_of_line(row.line), row.cells.size(), columns_.size(), delimiter_);
    }
    const bool comment = row.cells.size() == 1 && columns_.size() > 1 && row.cells[0][0] == '#';
    if (!comment) rows_.push_back(std::move(row));
  } while (rows.next(row));
}

void CsvTable::find_decimal_marks() {
  column_marks_.resize(columns_.size());
  for (const CsvRow& row : rows_) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (row.cells[column].find_first_of(".,") == std::string::npos) continue;
      const SpelledNumber number = read_spelled_number(row.cells[column]);
      for (Marks* marks : {&column_marks_[column], &file_marks_}) {
        marks->point |= number.with_point && !number.with_comma;
        marks->comma |= number.with_comma && !number.with_point;
      }
    }
  }
}

/// For a cell such as "1,234": its column decides, then the delimiter, then the rest of the file.
std::optional<char> CsvTable::meant_decimal_mark(std::string_view cell, int column) const {
  const Marks& own = column_marks_[column];
  if (own.point != own.comma) return own.point ? '.' : ',';
  const bool has_point = cell.find('.') != std::string_view::npos;
  if (has_point && delimiter_ == ',') return '.';
  if (!has_point && delimiter_ == ';') return ',';
  if (file_marks_.point != file_marks_.comma) return file_marks_.point ? '.' : ',';
  if (has_point && delimiter_ != ';' && !file_marks_.comma) return '.';
  return std::nullopt;
}

std::string CsvTable::place_of_line(std::size_t line) const {
  return fmt::format("{}{}line {}", file_, file_.empty() ? "" : ": ", line);
}

std::string CsvTable::place(std::size_t row) const { return place_of_line(line(row)); }

int CsvTable::find_column(const ColumnNames& names) const {
  for (const std::string& name : names) {
    const std::string wanted = folded(name);
    const auto matches = [&](const CsvColumn& column) { return folded(column.name) == wanted; };
    const auto found = std::find_if(columns_.begin(), columns_.end(), matches);
    if (found == columns_.end()) continue;
    if (std::any_of(found + 1, columns_.end(), matches)) {
      bad_input("{}: two columns are named {}; rename one", place_of_line(header_line_),
                in_quotes(found->name));
    }
    return static_cast<int>(found - columns_.begin());
  }
  return kNone;
}

int CsvTable::column(const ColumnNames& names) const {
  const int found = find_column(names);
  if (found != kNone) return found;
  std::vector<std::string> titles;
  for (const CsvColumn& column : columns_) titles.push_back(in_quotes(column.title));
  bad_input("{}: the header needs a column {}; it has {}", place_of_line(header_line_),
            in_quotes(names.front()), join(titles));
}

const std::string& CsvTable::text(std::size_t row, int column) const {
  static const std::string kBlank;
  const std::vector<std::string>& cells = rows_[row].cells;
  return column == kNone || column >= cells.size() ? kBlank : cells[column];
}

const std::string& CsvTable::required_text(std::size_t row, int column) const {
  const std::string& cell = text(row, column);
  if (cell.empty()) fail(row, column, "the cell is empty; fill it in or delete the row");
  return cell;
}

std::optional<double> CsvTable::number(std::size_t row, int column) const {
  const std::string& cell = text(row, column);
  const auto [with_point, with_comma] = read_spelled_number(cell);
  if (!with_point && !with_comma) {
    if (means_blank(cell)) return std::nullopt;
    fail(row, column, fmt::format("{} is not a number", in_quotes(cell)));
  }
  if (!with_comma || with_point == with_comma) return with_point;
  if (!with_point) return with_comma;
  if (const std::optional<char> mark = meant_decimal_mark(cell, column)) {
    return *mark == '.' ? with_point : with_comma;
  }
  fail(row, column,
       fmt::format("{} is ambiguous: its mark may group thousands or start decimals; write it "
                   "without the mark, or with a fourth decimal",
                   in_quotes(cell)));
}

double CsvTable::amount(std::size_t row, int column) const {
  const std::optional<double> value = number(row, column);
  if (!value) fail(row, column, "a number is needed here");
  if (*value < 0) fail(row, column, fmt::format("{} is negative", show(*value)));
  return *value;
}

void CsvTable::fail(std::size_t row, int column, std::string_view problem) const {
  if (column == kNone) bad_input("{}: {}", place(row), problem);
  bad_input("{}, column {}: {}", place(row), in_quotes(columns_[column].title), problem);
}

CsvTable read_csv(const std::string& path, const ColumnNames& expected,
                  const TextOptions& options) {
  return {read_text(path, options), path, expected};
}

int csv_header_matches(std::string_view text, const ColumnNames& expected) {
  return std::max(0, guess_header(text, expected).matches);
}

}  // namespace vnekit::detail
