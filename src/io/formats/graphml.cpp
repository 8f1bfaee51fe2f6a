// GraphML, streamed through Expat, which loads no external entities and bounds the growth of
// internal ones. Nested graphs are flattened. A vertex's label is its data named "label" or "name",
// or yEd's NodeLabel.
#include <expat.h>
#include <fmt/core.h>

#include <set>

#include "io/formats/declared_graph.h"
#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {
namespace {

class Attributes {
 public:
  explicit Attributes(const char** pairs) : pairs_(pairs) {}

  // Empty if it is absent.
  std::string_view operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
      if (name == pair[0]) return pair[1];
    }
    return {};
  }

 private:
  const char** pairs_;
};

// What the elements mean.
class GraphmlContent {
 public:
  void open(std::string_view name, Attributes attributes, std::uint64_t line) {
    if (open_.size() >= max_nesting) {
      throw InputError(line, fmt::format("elements nest deeper than the limit of {}", max_nesting));
    }
    if (open_.empty() && name != "graphml") {
      throw InputError(
          line, fmt::format("this is XML, but its root is {}, not 'graphml'", in_quotes(name)));
    }
    Element element = open_.empty() ? Element() : open_.back();
    element.is_label = false;
    if (element.in_data) {
      element.is_label = name == "NodeLabel";
    } else if (name == "data" || name == "default" || name == "desc") {
      element.in_data = true;
      element.is_label = name == "data" && label_keys_.contains(std::string(attributes["key"]));
    } else {
      interpret(name, attributes, line, element);
    }
    if (element.is_label) text_.clear();
    open_.push_back(std::move(element));
  }

  void add_text(std::string_view text) {
    if (open_.back().is_label && text_.size() < max_line_length) text_ += text;
  }

  void close() {
    const Element& element = open_.back();
    if (element.is_label && !element.vertex.empty()) {
      graph_.add_label(element.vertex, trimmed(text_));
    }
    open_.pop_back();
  }

  ParsedFile finish(const ReadOptions& options) && {
    if (!direction_) throw InputError("there is no graph element");
    ParsedFile file = std::move(graph_).finish("graphml");
    file.direction = direction_;
    file.declare_direction(options);
    return file;
  }

 private:
  // All but is_label is inherited from the parent.
  struct Element {
    std::string vertex;
    bool directed = false;
    bool in_data = false;
    bool is_label = false;
  };

  void interpret(std::string_view name, Attributes attributes, std::uint64_t line,
                 Element& element) {
    if (name == "key") {
      const std::string meaning = lower_case(attributes["attr.name"]);
      if (meaning == "label" || meaning == "name") label_keys_.emplace(attributes["id"]);
    } else if (name == "graph") {
      element.vertex.clear();
      element.directed =
          choose(attributes["edgedefault"], {"directed"}, {"undirected"}, element.directed, line);
      if (open_.size() > 1) return;
      if (direction_) throw InputError(line, "there is a second graph; a file must hold one");
      direction_ = element.directed ? Direction::directed : Direction::undirected;
    } else if (name == "node") {
      element.vertex = attributes["id"];
      if (element.vertex.empty()) throw InputError(line, "a node has no id");
      graph_.add_vertex(element.vertex, line);
    } else if (name == "edge") {
      add_edge(attributes, line, element.directed);
    } else if (name == "hyperedge" || name == "locator") {
      throw InputError(line, fmt::format("the element '{}' is not supported", name));
    }
  }

  void add_edge(Attributes attributes, std::uint64_t line, bool by_default) {
    if (attributes["source"].empty() || attributes["target"].empty()) {
      throw InputError(line, "an edge lacks its source or its target");
    }
    // Gephi writes "type" where the standard has "directed".
    const std::string_view type = attributes["type"];
    if (type == "directed" || type == "undirected" || type == "mutual") {
      by_default = type == "directed";
    }
    const bool directed =
        choose(attributes["directed"], {"true", "1"}, {"false", "0"}, by_default, line);
    graph_.add_edge(attributes["source"], attributes["target"], !directed, line);
  }

  using Spellings = std::initializer_list<std::string_view>;

  static bool choose(std::string_view value, Spellings yes, Spellings no, bool by_default,
                     std::uint64_t line) {
    if (value.empty()) return by_default;
    const std::string word = lower_case(value);
    if (std::ranges::find(yes, word) != yes.end()) return true;
    if (std::ranges::find(no, word) != no.end()) return false;
    throw InputError(line, fmt::format("expected '{}' or '{}', found {}", *yes.begin(), *no.begin(),
                                       in_quotes(value)));
  }

  DeclaredGraph graph_;
  std::vector<Element> open_;
  std::set<std::string> label_keys_;
  std::string text_;
  std::optional<Direction> direction_;
};

// Feeds Expat, and carries exceptions round it.
class XmlDriver {
 public:
  explicit XmlDriver(GraphmlContent& content)
      : content_(content), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), on_open, on_close);
    XML_SetCharacterDataHandler(parser_.get(), on_text);
  }

  void parse(Input& input, const Budget& budget) {
    // XML allows nothing before its declaration, but editors and templates leave a blank line.
    for (Meter meter(budget); !input.peek(1).empty() && is_space(input.peek(1)[0]); input.skip(1)) {
      meter.spend(1);
      if (input.peek(1)[0] == '\n') ++lines_skipped_;
    }
    Buffer<char> block(1 << 18);
    for (bool ended = false; !ended;) {
      check_budget(budget);
      const std::size_t size = input.read(block);
      ended = size == 0;
      if (XML_Parse(parser_.get(), block.data(), static_cast<int>(size), ended ? 1 : 0) !=
          XML_STATUS_OK) {
        fail(ended);
      }
    }
  }

 private:
  [[nodiscard]] std::uint64_t line() const {
    return lines_skipped_ + XML_GetCurrentLineNumber(parser_.get());
  }

  [[noreturn]] void fail(bool ended) const {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    const char* const hint =
        code == XML_ERROR_INVALID_TOKEN ? "; if the file is not UTF-8, give --encoding" : "";
    throw InputError(line(), fmt::format("invalid XML: {}{}", XML_ErrorString(code),
                                         ended ? "; the file may be cut off" : hint));
  }

  template <class Action>
  static void guarded(void* self, Action action) noexcept {
    auto& driver = *static_cast<XmlDriver*>(self);
    try {
      if (!driver.failure_) action(driver);
    } catch (...) {
      driver.failure_ = std::current_exception();
      XML_StopParser(driver.parser_.get(), XML_FALSE);
    }
  }

  static void on_open(void* self, const char* tag, const char** attributes) {
    guarded(self, [&](XmlDriver& driver) {
      const std::string_view name = tag;
      driver.content_.open(name.substr(name.rfind(':') + 1), Attributes(attributes), driver.line());
    });
  }

  static void on_close(void* self, const char* /*tag*/) {
    guarded(self, [](XmlDriver& driver) { driver.content_.close(); });
  }

  static void on_text(void* self, const char* text, int size) {
    guarded(self, [&](XmlDriver& driver) {
      driver.content_.add_text({text, static_cast<std::size_t>(size)});
    });
  }

  GraphmlContent& content_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::uint64_t lines_skipped_ = 0;
};

}  // namespace

bool looks_like_graphml(const Sample& sample) {
  const std::string_view text = trimmed_front(sample.head);
  return std::ranges::any_of(std::array{"<?xml", "<graphml", "<!--", "<!DOCTYPE", "<gexf"},
                             [&](const char* start) { return text.starts_with(start); });
}

ParsedFile read_graphml(LineReader& lines, const ReadOptions& options, const Budget& budget) {
  GraphmlContent content;
  XmlDriver(content).parse(lines.input(), budget);
  return std::move(content).finish(options);
}

}  // namespace stpaths
