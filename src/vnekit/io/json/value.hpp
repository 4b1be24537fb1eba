#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "vnekit/io/json/document.hpp"

namespace vnekit::detail {

/// One value of a JsonDocument. What expects a type throws an InputError that names the place.
class JsonValue {
 public:
  /// The members of an object or the items of an array, for a range-based loop.
  class Children;

  explicit JsonValue(const JsonDocument& document, std::uint32_t index = 0)
      : document_(&document), index_(index) {}

  JsonType type() const { return entry().type; }
  bool is(JsonType wanted) const { return type() == wanted; }
  /// Its name in the object that holds it.
  std::string_view key() const { return stored(entry().key, entry().text); }

  bool boolean() const;
  double number() const;
  /// A number that is not negative.
  double amount() const;
  /// A whole amount; one too large for an int becomes the largest.
  int count() const;
  std::string_view string() const;
  Children items() const;
  Children members() const;

  /// A member that is present and not null.
  std::optional<JsonValue> find(std::string_view name) const;
  /// The same, but an absent member is an error.
  JsonValue at(std::string_view name) const;
  double amount_or(std::string_view name, double fallback) const;
  /// Refuses a repeated key, and an unknown one with the nearest known.
  void allow_keys(std::initializer_list<std::string_view> known) const;
  /// The position of this string among `choices`.
  int choice(std::initializer_list<std::string_view> choices) const;

  /// A number, array or object as it was written, without white space.
  std::string source_text() const;
  std::string_view document_text() const { return document_->source_; }
  /// Where it stands in that text.
  std::size_t offset() const { return entry().offset; }
  [[noreturn]] void fail(std::string_view problem) const;

 private:
  const JsonDocument::Entry& entry() const { return document_->entries_[index_]; }
  std::string_view stored(std::uint32_t from, std::uint32_t to) const {
    return {document_->strings_.data() + from, to - from};
  }
  void expect(JsonType wanted) const;
  std::string path() const;

  const JsonDocument* document_;
  std::uint32_t index_;
};

class JsonValue::Children {
 public:
  struct Iterator {
    JsonValue value;
    JsonValue operator*() const { return value; }
    void operator++() { value.index_ = value.entry().after; }
    bool operator!=(const Iterator& other) const { return value.index_ != other.value.index_; }
  };

  explicit Children(JsonValue parent) : parent_(parent) {}
  Iterator begin() const { return {JsonValue(*parent_.document_, parent_.index_ + 1)}; }
  Iterator end() const { return {JsonValue(*parent_.document_, parent_.entry().after)}; }

  std::size_t size() const {
    std::size_t count = 0;
    for (Iterator child = begin(); child != end(); ++child) ++count;
    return count;
  }

 private:
  JsonValue parent_;
};

}  // namespace vnekit::detail
