// The bytes of a JSON file, as nlohmann-json's parser asks for them.
#pragma once

#include <iterator>

#include "io/stream/cursor.h"

namespace stpaths {

// Counts lines, bounds the length of a token, and turns Python's NaN and Infinity into null.
class JsonSource {
 public:
  class Iterator {
   public:
    // NOLINTBEGIN(readability-identifier-naming): the standard's names.
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = char;
    // NOLINTEND(readability-identifier-naming)

    explicit Iterator(JsonSource& source) : source_(&source) {}

    char operator*() const { return source_->peek(); }

    Iterator& operator++() {
      source_->advance();
      return *this;
    }

    // It is only ever compared with the end.
    bool operator==(const Iterator& /*end*/) const { return source_->at_end(); }

   private:
    JsonSource* source_;
  };

  JsonSource(LineReader& lines, const Budget& budget) : cursor_(lines, budget) {}

  [[nodiscard]] std::uint64_t line() const { return cursor_.line(); }
  [[nodiscard]] bool at_end() { return substitute_.empty() && cursor_.at_end(); }

  // The parser has taken a whole token.
  void end_token() { token_size_ = 0; }

 private:
  char peek() {
    if (!substitute_.empty()) return substitute_.front();
    const char c = cursor_.peek();
    if (!in_string_ && (c == 'N' || c == 'I' || c == '-') &&
        (cursor_.take_if("NaN") || cursor_.take_if("Infinity") || cursor_.take_if("-Infinity"))) {
      substitute_ = "null";
      return substitute_.front();
    }
    if (c == '\0') cursor_.fail("this is binary data, not text");  // The parser would stop here.
    return c;
  }

  void advance() {
    if (!substitute_.empty()) return substitute_.remove_prefix(1);
    if (++token_size_ > max_line_length) {
      cursor_.fail("a name or value is longer than the limit of 64 MiB");
    }
    const char c = cursor_.take();
    if (c == '"' && !escaped_) in_string_ = !in_string_;
    escaped_ = c == '\\' && !escaped_;
  }

  Cursor cursor_;
  std::string_view substitute_;
  std::size_t token_size_ = 0;
  bool in_string_ = false;
  bool escaped_ = false;
};

}  // namespace stpaths
