#include "vnekit/base/version.hpp"

namespace vnekit {

std::string_view version() { return VNEKIT_VERSION; }

}  // namespace vnekit
