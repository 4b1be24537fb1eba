#include "cli/outputs.hpp"

#include <filesystem>
#include <set>

#include "vnekit/base/messages.hpp"
#include "vnekit/io/atomic_file.hpp"

namespace vnekit::cli {

std::vector<std::string> with_its_tables(const std::string& path) {
  std::vector<std::string> paths{path};
  for (const char* table : {"nodes", "links", "sites", "demands", "tariff"}) {
    paths.push_back(fmt::format("{}/{}.csv", path, table));
  }
  return paths;
}

std::vector<std::string> source_paths(const InputArguments& input, std::vector<std::string> more) {
  for (std::string& path : with_its_tables(input.path)) more.push_back(std::move(path));
  more.insert(more.end(), {input.requests, input.nodes, input.tariff});
  return more;
}

void refuse_overwriting(const std::vector<std::string>& outputs,
                        const std::vector<std::string>& sources) {
  namespace fs = std::filesystem;
  std::error_code absent;
  std::set<fs::path> written;
  for (const std::string& output : outputs) {
    // A device or a pipe loses nothing by being written to.
    if (output.empty() || fs::is_other(output, absent)) continue;
    for (const std::string& source : sources) {
      if (!fs::equivalent(source, output, absent)) continue;
      detail::bad_input("{} is an input; choose another name for the output", output);
    }
    const fs::path resolved = fs::weakly_canonical(fs::absolute(output), absent);
    if (!resolved.empty() && !written.insert(resolved).second) {
      detail::bad_input("{} is named for two outputs; give each its own name", output);
    }
  }
}

void check_outputs(const std::vector<std::string>& outputs,
                   const std::vector<std::string>& sources) {
  refuse_overwriting(outputs, sources);
  for (const std::string& output : outputs) {
    if (!output.empty()) detail::check_writable(output);
  }
}

}  // namespace vnekit::cli
