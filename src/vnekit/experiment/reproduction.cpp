#include "vnekit/experiment/reproduction.hpp"

namespace vnekit {

std::string_view name_of(Verdict verdict) {
  constexpr std::string_view kNames[] = {"reproduced", "same direction", "inconclusive",
                                         "not reproduced", "not judged"};
  return kNames[static_cast<int>(verdict)];
}

}  // namespace vnekit
