#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/experiment/comparison.hpp"

namespace vnekit {

enum class Verdict {
  kReproduced,
  kSameDirection,  ///< The effect is there, but not at the paper's size.
  kInconclusive,   ///< Our interval allows both answers.
  kNotReproduced,
  kNotJudged  ///< Cells timed out, failed or were not run; the note says which.
};

/// "reproduced", "same direction", "inconclusive", "not reproduced" or "not judged".
std::string_view name_of(Verdict verdict);

/// A paper's claim beside our measurement.
struct Finding {
  std::string experiment;  ///< The name of the comparison that it rests on.
  std::string claim;
  std::string paper;  ///< The paper's figure as written, such as "85.3%" or "> 0".
  std::optional<Estimate> ours;
  std::optional<Estimate> with_auto;  ///< The same measure with `auto` in the solver's place.
  std::string ours_text;              ///< These two in the paper's unit, such as "81.2 ± 1.3%".
  std::string auto_text;
  Verdict verdict = Verdict::kNotJudged;
  std::string note;
};

/// What `reproduce` found.
struct Reproduction {
  std::string name;  ///< Such as "lanrva".
  std::string title;
  std::string source;  ///< The paper's citation.
  std::string version;
  bool quick = false;  ///< Cut down to run in seconds, so its verdicts say little.
  std::vector<Comparison> comparisons;
  std::vector<Finding> findings;
};

}  // namespace vnekit
