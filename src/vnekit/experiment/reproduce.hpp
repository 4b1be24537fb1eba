#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/experiment/compare.hpp"
#include "vnekit/experiment/reproduction.hpp"

namespace vnekit {

struct ReproduceOptions : CompareOptions {
  bool quick = false;
  std::vector<std::string> only;  ///< Names of experiments; empty for all.
  std::optional<int> seeds;       ///< Replaces every experiment's number of seeds.
  Params set;  ///< Generator keys for every experiment; the title then names them.
};

/// Runs a paper's experiments and judges its claims. `paper` is one of `paper_names`, its first
/// author, or a TOML file. An experiment whose topology is not at hand has only missing cells.
Reproduction reproduce(const std::string& paper, const ReproduceOptions& options = {});

/// The papers that ship with vnekit, in alphabetical order.
std::vector<std::string> paper_names();

/// Such a paper's TOML file. Throws an InputError for an unknown name.
std::string_view paper_text(const std::string& paper);

}  // namespace vnekit
