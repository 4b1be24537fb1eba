#pragma once

#include <map>
#include <string>
#include <vector>

#include "vnekit/experiment/claims/paper_figure.hpp"

namespace vnekit::detail {

enum class Measure { kValue, kDifference, kRatio, kGain, kSaving, kAgreement };

/// How several points or rivals make one figure.
enum class Over { kMean, kMax, kMin, kEach, kEverySeed };

/// What a paper says about one comparison. docs/experiments.md explains each part.
struct PaperClaim {
  std::string text;
  std::string metric;
  std::string solver;
  std::map<std::string, std::vector<std::string>> at;  ///< Labels by axis.
  std::vector<std::string> against;
  std::map<std::string, std::string> against_at;
  Measure measure = Measure::kValue;
  Over over = Over::kMean;
  PaperFigure paper;
  std::string beside;  ///< The label for the `auto` column, if any.
};

Finding judge(const PaperClaim& claim, const Comparison& comparison);

}  // namespace vnekit::detail
