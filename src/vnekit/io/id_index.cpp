#include "vnekit/io/id_index.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

namespace vnekit::detail {
namespace {

constexpr std::uint64_t kHashedCode = std::uint64_t{1} << 63;

/// A name of up to 7 bytes is its own code, and so needs no comparing.
std::uint64_t code_of_name(std::string_view name) {
  if (name.size() >= sizeof(std::uint64_t))
    return std::hash<std::string_view>()(name) | kHashedCode;
  std::uint64_t code = 1;
  for (const unsigned char byte : name) code = code << 8 | byte;
  return code;
}

}  // namespace

bool IdIndex::add(std::string_view name) {
  if (2 * names_.size() >= slots_.size()) reserve(std::max<std::size_t>(16, slots_.size()));
  const std::uint64_t code = code_of_name(name);
  Slot& slot = slots_[slot_of(name, code)];
  if (slot.position != kNone) return false;
  slot = {code, size()};
  names_.emplace_back(name);
  return true;
}

int IdIndex::find(std::string_view name) const {
  return slots_.empty() ? kNone : slots_[slot_of(name, code_of_name(name))].position;
}

std::size_t IdIndex::slot_of(std::string_view name, std::uint64_t code) const {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  const std::size_t mask = slots_.size() - 1;
  // Names that differ only in a last digit usually come together, so they get slots side by side.
  const std::size_t block = ((code >> 4) * kGoldenRatio) >> std::countl_zero<std::uint64_t>(mask);
  for (std::size_t at = (block + code % 16) & mask;; at = (at + 1) & mask) {
    const Slot& slot = slots_[at];
    if (slot.position == kNone) return at;
    if (slot.code == code && (code < kHashedCode || names_[slot.position] == name)) return at;
  }
}

void IdIndex::reserve(std::size_t count) {
  if (2 * count <= slots_.size()) return;
  names_.reserve(count);
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * count)))) {
    if (slot.position != kNone) slots_[slot_of(names_[slot.position], slot.code)] = slot;
  }
}

}  // namespace vnekit::detail
