// Graphviz's DOT, by recursive descent. An end of an edge may be a subgraph, and then stands for
// each of its vertices. Attributes and ports only affect the drawing. Boost's reader is not used:
// it recurses without limit, and loading its regex library would slow every start.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/formats/dot_lexer.h"
#include "io/formats/formats.h"
#include "support/text.h"

namespace stpaths {
namespace {

class DotReader {
 public:
  DotReader(LineReader& lines, const Budget& budget) : lexer_(lines, budget), meter_(budget) {
    advance();
  }

  ParsedFile read() && {
    accept("strict");
    directed_ = token_.is("digraph");
    if (!accept("digraph")) expect("graph");
    if (at_name()) advance();
    read_body(0);
    if (token_.kind != DotToken::Kind::end) fail("the end of the file, which must hold one graph");
    file_.direction = directed_ ? Direction::directed : Direction::undirected;
    file_.edges = std::move(sink_).finish();
    return std::move(file_);
  }

 private:
  using Group = std::vector<Label>;

  [[nodiscard]] bool at_name() const { return token_.kind == DotToken::Kind::name; }
  DotToken advance() { return std::exchange(token_, lexer_.next()); }

  bool accept(std::string_view word) {
    if (!token_.is(word)) return false;
    advance();
    return true;
  }

  void expect(std::string_view word) {
    if (!accept(word)) fail(in_quotes(word));
  }

  DotToken expect_name() {
    if (!at_name()) fail("a name");
    return advance();
  }

  [[noreturn]] void fail(std::string_view expected) const {
    const bool ended = token_.kind == DotToken::Kind::end;
    throw InputError(token_.line, fmt::format("expected {}, found {}", expected,
                                              ended ? "the end of the file; it may be cut off"
                                                    : in_quotes(token_.text)));
  }

  // NOLINTBEGIN(misc-no-recursion): limited by max_nesting.

  // Returns the vertices that it names, unless it is the whole graph's.
  Group read_body(std::size_t depth) {
    if (depth > max_nesting) {
      throw InputError(token_.line,
                       fmt::format("subgraphs nest deeper than the limit of {}", max_nesting));
    }
    expect("{");
    Group members;
    while (!accept("}")) {
      if (depth == 0) members.clear();
      if (accept("graph") || accept("node") || accept("edge")) {
        if (!token_.is("[")) fail("'['");
      } else if (!token_.is(";")) {
        read_chain(depth, members);
      }
      skip_attributes();
      accept(";");
    }
    return members;
  }

  // A vertex, a subgraph, a chain of edges between such, or an assignment.
  void read_chain(std::size_t depth, Group& members) {
    Group tails;
    if (at_name()) {
      const DotToken name = advance();
      if (accept("=")) {
        expect_name();
        return;
      }
      tails = read_vertices(name);
    } else {
      tails = read_subgraph(depth);
    }
    if (!at_edge() || depth > 0) declare(tails, members);
    while (at_edge()) {
      const std::uint64_t line = token_.line;
      if (!accept(directed_ ? "->" : "--")) {
        fail(directed_ ? "'->' in a digraph" : "'--' in a graph");
      }
      Group heads = at_name() ? read_vertices(advance()) : read_subgraph(depth);
      connect(tails, heads, line);
      if (depth > 0 || tails.empty()) declare(heads, members);
      if (heads.empty()) declare(tails, members);
      tails = std::move(heads);
    }
  }

  Group read_subgraph(std::size_t depth) {
    std::optional<std::string> name;
    if (accept("subgraph")) {
      if (at_name()) name = advance().text;
    } else if (!token_.is("{")) {
      fail("a name or a subgraph");
    }
    Group members = read_body(depth + 1);
    if (name) std::ranges::copy(subgraphs_[*name], std::back_inserter(members));
    std::ranges::sort(members);
    members.erase(std::unique(members.begin(), members.end()), members.end());
    meter_.spend(members.size());
    if (name) subgraphs_[*name] = members;
    return members;
  }

  // NOLINTEND(misc-no-recursion)

  [[nodiscard]] bool at_edge() const { return token_.is("--") || token_.is("->"); }

  // `a`, or `a:port:n, b`.
  Group read_vertices(DotToken name) {
    for (Group group;; name = expect_name()) {
      group.push_back(sink_.label(name.text, name.line));
      while (accept(":")) expect_name();
      if (!accept(",")) return group;
    }
  }

  void declare(const Group& group, Group& members) {
    for (const Label vertex : group) sink_.add(vertex, vertex);
    file_.declaring_loops += group.size();
    members.insert(members.end(), group.begin(), group.end());
  }

  void connect(const Group& tails, const Group& heads, std::uint64_t line) {
    // A few kilobytes could otherwise stand for billions of edges.
    constexpr std::size_t max_implied_edges = 50'000'000;
    if (tails.size() > 1 && heads.size() > 1) implied_edges_ += tails.size() * heads.size();
    if (implied_edges_ > max_implied_edges) {
      throw InputError(line, "edges between subgraphs pass the limit of 50 million");
    }
    for (const Label tail : tails) {
      meter_.spend(heads.size());
      for (const Label head : heads) sink_.add(tail, head);
    }
  }

  void skip_attributes() {
    while (accept("[")) {
      while (!accept("]")) {
        expect_name();
        if (accept("=")) expect_name();
        if (!accept(",")) accept(";");
      }
    }
  }

  DotLexer lexer_;
  Meter meter_;
  DotToken token_;
  ParsedFile file_{.format = "dot"};
  EdgeSink sink_;
  std::map<std::string, Group> subgraphs_;
  std::size_t implied_edges_ = 0;
  bool directed_ = false;
};

std::string_view after_dot_comments(std::string_view text) {
  while (true) {
    text = trimmed_front(text);
    const bool is_block = text.starts_with("/*");
    if (!is_block && !text.starts_with('#') && !text.starts_with("//")) return text;
    const std::size_t end = is_block ? text.find("*/", 2) : text.find_first_of("\r\n");
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + (is_block ? 2 : 1));
  }
}

}  // namespace

bool looks_like_dot(const Sample& sample) {
  std::string_view text = after_dot_comments(sample.head);
  const auto take = [&](std::string_view keyword) {
    const std::string start = lower_case(text.substr(0, keyword.size() + 1));
    if (!start.starts_with(keyword) || !contains(" \t\r\n{\"/", start.back())) return false;
    text = after_dot_comments(text.substr(keyword.size()));
    return true;
  };
  take("strict");
  if (!take("graph") && !take("digraph")) return false;
  const std::size_t name_end =
      text.starts_with('"') ? text.find('"', 1) + 1 : text.find_first_of(" \t\r\n{");
  text = after_dot_comments(text.substr(std::min(name_end, text.size())));
  // NetworkX writes an edge between "graph" and "theory" as `graph theory {'weight': 1}`.
  return text.starts_with('{') && !text.starts_with("{'") && !text.starts_with("{}");
}

ParsedFile read_dot(LineReader& lines, const ReadOptions& /*options*/, const Budget& budget) {
  return DotReader(lines, budget).read();
}

}  // namespace stpaths
