#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vnekit/experiment/experiment.hpp"

namespace vnekit::detail {

/// `base` with whatever `changes` states.
Settings overridden(Settings base, const Settings& changes);

/// The settings that have a single value: "input", "mode", ...
const std::vector<std::string>& setting_names();

/// Sets one of those, "param.NAME", or else a generator key.
void assign(Settings& settings, const std::string& key, const std::string& value);

/// "mode=plan, requests.count=50, param.h=3"
std::string describe(const Settings& settings);

/// Splits at separators outside brackets and quotes, and trims the parts.
std::vector<std::string> split_list(std::string_view text, char separator);

/// "cost" or "balance".
Objective parse_objective(const std::string& text);

/// "svm" or "svm:h=3:alpha=1", which is also its label.
Contender parse_contender(const std::string& text);

/// "KEY=v1,v2", or "A:B=1:10,2:20" for keys that move together. A key is a generator key,
/// "param.NAME" or the name of a setting.
Axis parse_axis(const std::string& text);

inline const std::string& label_of(const Contender& contender) {
  return contender.label.empty() ? contender.solver : contender.label;
}

}  // namespace vnekit::detail
