#include "io/formats/dot_lexer.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/text.h"

namespace stpaths {
namespace {

bool is_dot_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
         static_cast<unsigned char>(c) > 0x7f;
}

}  // namespace

DotToken DotLexer::next() {
  skip_space();
  DotToken token{DotToken::Kind::name, "", cursor_.line()};
  if (cursor_.at_end()) {
    token.kind = DotToken::Kind::end;
  } else if (cursor_.sees("--") || cursor_.sees("->") || contains("{}[];,=:", cursor_.peek())) {
    token.kind = DotToken::Kind::symbol;
    cursor_.append_to(token.text);
    if (token.text == "-") cursor_.append_to(token.text);
  } else if (cursor_.peek() == '"') {
    for (bool continued = true; continued; skip_space()) {
      take_quoted(token.text);
      skip_space();
      continued = cursor_.take_if("+");
    }
  } else if (cursor_.sees("<- ") || cursor_.sees("<-\"") || cursor_.sees("<->")) {
    cursor_.fail("'<-' is not DOT; an edge is written 'a -> b' or 'a -- b'");
  } else if (cursor_.peek() == '<') {
    take_html(token.text);
  } else {
    take_bare(token);
  }
  return token;
}

void DotLexer::skip_space() {
  while (true) {
    if (is_space(cursor_.peek())) {
      cursor_.take();
    } else if (cursor_.peek() == '#' || cursor_.sees("//")) {
      cursor_.skip_line();
    } else if (const std::uint64_t line = cursor_.line(); cursor_.take_if("/*")) {
      for (; !cursor_.take_if("*/"); cursor_.take()) {
        if (cursor_.at_end()) throw InputError(line, "a comment is not closed");
      }
    } else {
      return;
    }
  }
}

// As in Graphviz, a backslash escapes only a quote or a line end, and two stay two.
void DotLexer::take_quoted(std::string& text) {
  const std::uint64_t line = cursor_.line();
  if (!cursor_.take_if("\"")) cursor_.fail("expected a string in quotes after '+'");
  while (!cursor_.take_if("\"")) {
    if (cursor_.at_end()) throw InputError(line, "a quote is not closed");
    if (cursor_.sees("\\\n") || cursor_.sees("\\\r")) {
      cursor_.take();
      if (cursor_.take() == '\r' && cursor_.peek() == '\n') cursor_.take();
      continue;
    }
    if (cursor_.sees("\\\"")) {
      cursor_.take();
    } else if (cursor_.sees("\\\\")) {
      cursor_.append_to(text);
    }
    cursor_.append_to(text);
  }
}

void DotLexer::take_html(std::string& text) {
  const std::uint64_t line = cursor_.line();
  cursor_.take();
  for (std::size_t depth = 1; depth > 1 || !cursor_.take_if(">"); cursor_.append_to(text)) {
    if (cursor_.at_end()) throw InputError(line, "'<' starts an HTML string that is never closed");
    if (cursor_.peek() == '<') ++depth;
    if (cursor_.peek() == '>') --depth;
  }
}

void DotLexer::take_bare(DotToken& token) {
  std::string& text = token.text;
  const bool is_number = !is_dot_letter(cursor_.peek());
  if (cursor_.peek() == '-') cursor_.append_to(text);
  while (is_dot_letter(cursor_.peek()) || is_digit(cursor_.peek()) || cursor_.peek() == '.') {
    cursor_.append_to(text);
  }
  if (text.empty()) {
    cursor_.fail(fmt::format("unexpected {}", in_quotes(std::string(1, cursor_.peek()))));
  }
  // Graphviz would warn, and split "1a" into two vertices.
  const bool valid = is_number ? is_numeric(text) && std::ranges::none_of(text, is_dot_letter) &&
                                     std::ranges::count(text, '.') <= 1
                               : !contains(text, '.');
  if (!valid) {
    cursor_.fail(
        fmt::format("{} is neither a name nor a number; put it in quotes", in_quotes(text)));
  }

  constexpr std::array keywords = {"strict", "graph", "digraph", "subgraph", "node", "edge"};
  if (std::string word = lower_case(text); std::ranges::find(keywords, word) != keywords.end()) {
    token.kind = DotToken::Kind::keyword;
    text = std::move(word);
  }
}

}  // namespace stpaths
