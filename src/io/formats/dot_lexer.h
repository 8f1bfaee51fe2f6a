// The tokens of Graphviz's DOT language.
#pragma once

#include <string>

#include "io/stream/cursor.h"

namespace stpaths {

struct DotToken {
  enum class Kind { name, keyword, symbol, end };

  Kind kind = Kind::end;
  std::string text;  // A keyword is in lower case.
  std::uint64_t line = 0;

  // Whether it is this keyword or symbol.
  [[nodiscard]] bool is(std::string_view word) const { return kind != Kind::name && text == word; }
};

class DotLexer {
 public:
  DotLexer(LineReader& lines, const Budget& budget) : cursor_(lines, budget) {}

  DotToken next();

 private:
  void skip_space();
  void take_quoted(std::string& text);
  void take_html(std::string& text);
  void take_bare(DotToken& token);

  Cursor cursor_;
};

}  // namespace stpaths
