#pragma once

#include <string_view>

namespace vnekit::fuzz {

/// Gives `bytes` to the named parser. It returns if they are read or refused with an InputError;
/// anything else that it throws is a bug.
void feed(std::string_view parser, std::string_view bytes);

}  // namespace vnekit::fuzz
