#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vnekit/experiment/claims/claim.hpp"
#include "vnekit/experiment/experiment.hpp"

namespace vnekit::detail {

struct StudyPart {
  Experiment experiment;
  std::vector<PaperClaim> claims;
  bool skipped = false;  ///< Left out of a quick run.
};

/// A paper's file: its experiments and what it claims of each.
struct Study {
  std::string name;
  std::string title;
  std::string source;
  std::vector<std::string> aliases;
  std::vector<StudyPart> parts;
};

/// `path` gives the study its name, and the folder of its inputs.
Study parse_study(std::string_view text, const std::string& path, bool quick);

/// A paper that ships with vnekit, by name or alias, or a TOML file.
Study load_study(const std::string& paper, bool quick,
                 const std::function<void(std::string_view)>& notice = {});

}  // namespace vnekit::detail
