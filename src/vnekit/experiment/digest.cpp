#include "vnekit/experiment/digest.hpp"

#include <boost/uuid/detail/sha1.hpp>
#include <fmt/core.h>

namespace vnekit::detail {

std::string digest_of(std::string_view text) {
  boost::uuids::detail::sha1 hash;
  hash.process_bytes(text.data(), text.size());
  // Words before Boost 1.86 and bytes since; both print the same.
  boost::uuids::detail::sha1::digest_type parts;
  hash.get_digest(parts);
  std::string digest;
  for (const auto part : parts) digest += fmt::format("{:0{}x}", part, 2 * sizeof(part));
  return digest;
}

}  // namespace vnekit::detail
