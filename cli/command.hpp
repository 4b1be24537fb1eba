#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace vnekit::cli {

inline constexpr int kExitDone = 0;
inline constexpr int kExitViolation = 1;
inline constexpr int kExitBadInput = 2;
inline constexpr int kExitFailure = 3;

/// A positional argument ("INPUT") or an option ("--out"). A bool makes a flag; a list makes an
/// option that may be repeated, or a positional argument that takes the rest.
struct Option {
  std::string name;
  std::string value_name;
  std::variant<bool*, int*, std::uint64_t*, double*, std::string*, std::optional<int>*,
               std::optional<std::uint64_t>*, std::optional<double>*, std::vector<std::string>*>
      target;
  std::string help;
  bool required = false;
  std::string heading = "Options";  ///< Under which the help lists it.
};

/// A command as plain data, so that only main.cpp has to compile the argument parser. The action
/// owns what the options point to, and returns the exit status.
struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<Option> options;
  std::function<int()> action;
};

}  // namespace vnekit::cli
