#include "vnekit/io/readers/word_lines.hpp"

#include <algorithm>

namespace vnekit::detail {

bool WordLines::next() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    text_ = trimmed(rest_.substr(0, end));
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    ++line_;
    if (!text_.starts_with('#')) split_words(text_, words_);
  }
  return !words_.empty();
}

void WordLines::expect_words(std::size_t least, std::size_t most, std::string_view form) const {
  if (size() >= least && size() <= most) return;
  if (words_.empty()) fail(fmt::format("the file ends before `{}`; is it cut short?", form));
  fail(fmt::format("expected `{}`, not {}", form, in_quotes(text_)));
}

double WordLines::number(std::size_t word) const {
  const std::optional<double> value = parse_number(words_[word]);
  if (!value) fail(fmt::format("{} is not a number", in_quotes(words_[word])));
  return *value;
}

double WordLines::amount(std::size_t word) const {
  const double value = number(word);
  if (value < 0) fail(fmt::format("{} is negative", words_[word]));
  return value;
}

std::size_t WordLines::claimed_count(std::string_view word, std::size_t limit,
                                     std::string_view what) const {
  if (!is_whole_number(word)) fail(fmt::format("{} is not a number of {}s", in_quotes(word), what));
  const std::optional<double> count = parse_number(word);
  if (!count || *count > static_cast<double>(limit)) {
    fail(fmt::format("the header claims {} {}s, above the limit of {}", word.substr(0, 30), what,
                     limit));
  }
  return static_cast<std::size_t>(*count);
}

void WordLines::check_count(std::size_t found, std::size_t claimed, std::string_view what) const {
  if (found == claimed) return;
  fail(fmt::format("the header claims {}, but the file lists {}{}", counted(claimed, what), found,
                   found < claimed ? "; is it cut short?" : ""));
}

void WordLines::fail(std::string_view problem) const { bad_input("line {}: {}", line_, problem); }

bool is_whole_number(std::string_view word) {
  return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

}  // namespace vnekit::detail
