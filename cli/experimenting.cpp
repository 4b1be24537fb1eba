#include "cli/experimenting.hpp"

#include <algorithm>

#include <unistd.h>

#include "cli/outputs.hpp"
#include "vnekit/base/messages.hpp"

namespace vnekit::cli {
namespace {

std::vector<std::string> default_cell_folders() {
  constexpr const char* kFolder = ".vnekit-cells";
  if (access(access(kFolder, F_OK) == 0 ? kFolder : ".", W_OK) == 0) return {kFolder};
  notice(
      "cells cannot be saved here, so a stopped run will not resume; name a folder with --cells");
  return {};
}

}  // namespace

std::vector<Option> experiment_options(ExperimentArguments& arguments) {
  return {
      {"--seeds", "N", &arguments.seeds, "How many seeds to run"},
      {"--threads", "N", &arguments.threads, "Cells that run at once (default: one for each core)"},
      {"--cells", "FOLDER", &arguments.cells,
       "Where finished cells are saved (default: .vnekit-cells); further folders are only read"},
      {"--fresh", "", &arguments.fresh, "Compute even the cells that are saved"},
      {"--out", "FILE", &arguments.out, "Write the table as .csv, .md, .tex or .json"},
      {"--report", "PAGE.html", &arguments.report, "Write a page with charts"},
      {"--json", "", &arguments.json, "Print JSON instead of tables"},
  };
}

std::vector<std::string> output_paths(const ExperimentArguments& arguments) {
  for (const std::string& path : arguments.out) table_format(path);
  std::vector<std::string> paths = arguments.out;
  paths.push_back(arguments.report);
  return paths;
}

CompareOptions start_experiment(const ExperimentArguments& arguments, ProgressBar& bar) {
  CompareOptions options;
  options.threads = arguments.threads;
  options.cell_folders = arguments.cells.empty() ? default_cell_folders() : arguments.cells;
  options.fresh = arguments.fresh;
  options.progress = [&bar](std::size_t done, std::size_t total) { bar.update(done, total); };
  options.stop = catch_interrupt();
  options.notice = notice;
  return options;
}

TableFormat table_format(const std::string& path) {
  const std::string extension = ending_of(path);
  if (extension == ".csv") return TableFormat::kCsv;
  if (extension == ".md") return TableFormat::kMarkdown;
  if (extension == ".tex") return TableFormat::kLatex;
  if (extension == ".json") return TableFormat::kJson;
  detail::bad_input("--out {}: end the name in .csv, .md, .tex or .json; a page goes to --report",
                    path);
}

void print_document(const detail::TextDocument& document) {
  if (!document.title.empty()) fmt::print("{}\n\n", printable(document.title));
  for (const detail::TextTable& table : document.tables) {
    fmt::print("{}\n", printable(table.caption));
    print_table(table.rows);
    fmt::print("\n");
  }
  for (const std::string& line : document.record) fmt::print("{}\n", printable(line));
}

std::size_t count_cells(const Comparison& comparison, CellStatus status) {
  return std::count_if(comparison.cells.begin(), comparison.cells.end(),
                       [&](const Cell& cell) { return cell.outcome.status == status; });
}

}  // namespace vnekit::cli
