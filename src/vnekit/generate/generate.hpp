#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vnekit/model/result.hpp"
#include "vnekit/model/scenario.hpp"

namespace vnekit {

struct GenerateOptions {
  /// Replaces the recipe's `seed`, which is 0 unless stated.
  std::optional<std::uint64_t> seed;
  /// Replaces or adds keys: {"requests.count", "500"}. A value is TOML, or else plain text.
  Params overrides;
  /// Told of changes that nobody asked for, such as links added to connect a graph. May be empty.
  std::function<void(std::string_view)> notice;
  /// Told the name of the topology file, if the recipe reads one. May be empty.
  std::function<void(const std::string&)> on_file_read;
};

/// Draws a scenario from a recipe: the name of a preset, or the path of a TOML file.
/// Throws an InputError that names the key at fault.
Scenario generate(const std::string& preset_or_toml, const GenerateOptions& options = {});

/// The same requests as `generate`, each drawn when it is asked for.
RequestStream generate_stream(const std::string& preset_or_toml,
                              const GenerateOptions& options = {});

/// From a recipe's text; its paths are relative to the working directory.
Scenario generate_from_toml(std::string_view text, const GenerateOptions& options = {});

/// In alphabetical order.
std::vector<std::string> preset_names();

/// A preset's TOML, with its comments. Throws an InputError for an unknown name.
std::string_view preset_text(const std::string& name);

namespace detail {

/// Whether `input` ends in ".toml", or names a preset and no file.
bool is_generator_input(const std::string& input);

}  // namespace detail
}  // namespace vnekit
