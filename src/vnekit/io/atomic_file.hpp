#pragma once

#include <string>
#include <string_view>

namespace vnekit::detail {

/// Replaces the file in one step: whatever stops the program, the old text or the new is there
/// whole, and nothing else is left behind. A device or a pipe is simply written to.
void write_atomically(const std::string& path, std::string_view text);

/// Throws the InputError that write_atomically would, so that a long run can fail at its start.
void check_writable(const std::string& path);

}  // namespace vnekit::detail
