#pragma once

#include <string>
#include <vector>

#include "cli/input.hpp"

namespace vnekit::cli {

/// The path and, in case it is a folder, the tables that it may hold.
std::vector<std::string> with_its_tables(const std::string& path);

/// The files that these arguments read, and `more`.
std::vector<std::string> source_paths(const InputArguments& input,
                                      std::vector<std::string> more = {});

/// Refuses an output that would replace a source or another output. Empty paths do not count.
void refuse_overwriting(const std::vector<std::string>& outputs,
                        const std::vector<std::string>& sources);

/// The same, and each output must be a file that can be written.
void check_outputs(const std::vector<std::string>& outputs,
                   const std::vector<std::string>& sources);

}  // namespace vnekit::cli
