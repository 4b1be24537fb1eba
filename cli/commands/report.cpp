#include "vnekit/report/report.hpp"

#include <memory>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "vnekit/io/atomic_file.hpp"
#include "vnekit/report/page.hpp"

namespace vnekit::cli {
namespace {

struct ReportArguments {
  InputArguments input;
  std::vector<std::string> results;
  std::string out;
  std::string title;
};

int write_report(const ReportArguments& arguments) {
  check_outputs({arguments.out}, source_paths(arguments.input, arguments.results));
  const Scenario scenario = load_input(arguments.input, {arguments.out});
  std::vector<Result> results;
  for (const std::string& path : arguments.results) results.push_back(load_result(path, scenario));
  const std::string title =
      arguments.title.empty() ? detail::title_for_input(arguments.input.path) : arguments.title;
  detail::write_atomically(arguments.out, report(scenario, results, title));
  notice_written(arguments.out);
  return kExitDone;
}

}  // namespace

Command report_command() {
  const auto arguments = std::make_shared<ReportArguments>();
  std::vector<Option> options = input_options(
      arguments->input,
      {{"RESULT", "", &arguments->results, "Result files of run or plan on this input", true},
       {"--out", "PAGE.html", &arguments->out, "The page to write", true},
       {"--title", "TEXT", &arguments->title, "The page's heading (default: the input's name)"}});
  return {"report",
          "Draw one or several results as a single page that needs no network",
          {"vnekit report examples/backbone.json auto.json --out page.html",
           "vnekit report wx100 --seed 3 auto.json grc.json --out page.html"},
          std::move(options),
          [arguments] { return write_report(*arguments); }};
}

}  // namespace vnekit::cli
