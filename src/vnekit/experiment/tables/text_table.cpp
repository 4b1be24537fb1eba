#include "vnekit/experiment/tables/text_table.hpp"

#include <algorithm>
#include <cctype>

#include "vnekit/base/messages.hpp"

namespace vnekit::detail {
namespace {

std::string on_one_line(std::string_view text) {
  std::string line(text);
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return line;
}

std::string escaped_row(const std::vector<std::string>& row, std::string_view separator,
                        std::string (*escape)(std::string_view)) {
  std::vector<std::string> cells(row.size());
  std::transform(row.begin(), row.end(), cells.begin(), escape);
  return join(cells, separator);
}

std::string markdown_table(const TextTable& table) {
  std::string text = escape_markdown(table.caption) + "\n\n";
  for (const auto& row : table.rows) {
    text += "| " + escaped_row(row, " | ", escape_markdown) + " |\n";
    if (&row != &table.rows.front()) continue;
    for (const bool numeric : table.numeric) text += numeric ? "|--:" : "|---";
    text += "|\n";
  }
  return text;
}

/// A column of sentences must wrap to stay on the page.
std::string latex_column(const TextTable& table, std::size_t column) {
  constexpr std::size_t kLongestUnwrapped = 32;
  if (table.numeric[column]) return "r";
  const bool wraps = std::any_of(table.rows.begin(), table.rows.end(), [&](const auto& row) {
    return row[column].size() > kLongestUnwrapped;
  });
  return wraps ? "p{0.22\\linewidth}" : "l";
}

std::string latex_table(const TextTable& table, const TextDocument& document) {
  std::string caption = document.title.empty() ? "" : document.title + ". ";
  caption += table.caption;
  std::string columns;
  for (std::size_t i = 0; i < table.numeric.size(); ++i) columns += latex_column(table, i);
  std::string text = "\\begin{table}\n\\centering\\small\n\\caption{" + escape_latex(caption) +
                     "}\n\\begin{tabular}{" + columns + "}\n\\toprule\n";
  for (const auto& row : table.rows) {
    text += escaped_row(row, " & ", escape_latex) + " \\\\\n";
    if (&row == &table.rows.front()) text += "\\midrule\n";
  }
  return text + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
}

}  // namespace

void TextTable::drop_empty_columns() {
  for (std::size_t column = numeric.size(); column-- > 0;) {
    const auto filled = [&](const auto& row) { return !row[column].empty(); };
    if (rows.size() < 2 || std::any_of(rows.begin() + 1, rows.end(), filled)) continue;
    for (auto& row : rows) row.erase(row.begin() + column);
    numeric.erase(numeric.begin() + column);
  }
}

std::string escape_markdown(std::string_view text) {
  const std::string line = on_one_line(text);
  const auto in_word = [&](std::size_t i) {
    return i < line.size() && std::isalnum(line[i] & 0xff) != 0;
  };
  std::string escaped;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool special = std::string_view("\\`*_[]<|&~#$").find(line[i]) != std::string_view::npos;
    // An underscore inside a word starts no emphasis.
    if (special && !(line[i] == '_' && in_word(i - 1) && in_word(i + 1))) escaped += '\\';
    escaped += line[i];
  }
  return escaped;
}

std::string escape_latex(std::string_view text) {
  // Braces keep "[" and "*" from being read as arguments of the row break before them.
  static constexpr std::pair<std::string_view, std::string_view> kEscapes[] = {
      {"\\", "\\textbackslash{}"},
      {"{", "\\{"},
      {"}", "\\}"},
      {"#", "\\#"},
      {"$", "\\$"},
      {"%", "\\%"},
      {"&", "\\&"},
      {"_", "\\_"},
      {"~", "\\textasciitilde{}"},
      {"^", "\\textasciicircum{}"},
      {"<", "\\textless{}"},
      {">", "\\textgreater{}"},
      {"|", "\\textbar{}"},
      {"[", "{[}"},
      {"*", "{*}"},
      {"`", "\\textasciigrave{}"},
      {"--", "-{}-{}"},
      {"±", "$\\pm$"},
      {"µ", "$\\mu$"},
      {"–", "--"},
      {"−", "$-$"},
      {"ω", "$\\omega$"},
      {"θ", "$\\theta$"},
      {"λ", "$\\lambda$"},
      {"≥", "$\\geq$"},
      {"≤", "$\\leq$"}};
  const std::string line = on_one_line(text);
  std::string escaped;
  for (std::string_view rest = line; !rest.empty();) {
    const auto* found =
        std::find_if(std::begin(kEscapes), std::end(kEscapes),
                     [&](const auto& pair) { return rest.starts_with(pair.first); });
    const bool plain = found == std::end(kEscapes);
    escaped += plain ? rest.substr(0, 1) : found->second;
    rest.remove_prefix(plain ? 1 : found->first.size());
  }
  return escaped;
}

std::string to_markdown(const TextDocument& document) {
  std::vector<std::string> blocks;
  if (!document.title.empty()) blocks.push_back("## " + escape_markdown(document.title) + "\n");
  for (const TextTable& table : document.tables) blocks.push_back(markdown_table(table));
  std::string list;
  for (const auto* lines : {&document.warnings, &document.record}) {
    for (const std::string& line : *lines) list += "- " + escape_markdown(line) + "\n";
  }
  if (!list.empty()) blocks.push_back(list);
  return join(blocks, "\n");
}

std::string to_latex(const TextDocument& document) {
  std::string text = "% Needs \\usepackage{booktabs}.\n";
  for (const auto* lines : {&document.warnings, &document.record}) {
    for (const std::string& line : *lines) text += "% " + on_one_line(line) + "\n";
  }
  for (const TextTable& table : document.tables) text += latex_table(table, document);
  return text;
}

}  // namespace vnekit::detail
