// XML, streamed through Expat, which loads no external entities and bounds the growth of internal
// ones.
#pragma once

#include <optional>
#include <string_view>

#include "io/formats/declared_graph.h"

namespace stpaths {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  // Empty if it is absent.
  std::string_view operator[](std::string_view name) const;

  // Whether its value is among the words of `yes`; nothing if it is absent. Throws InputError if it
  // is not among those of `no` either.
  [[nodiscard]] std::optional<bool> choice(std::string_view name, std::string_view yes,
                                           std::string_view no) const;

 private:
  const char** pairs_;
};

// What the elements mean. Names come without their prefix, and an InputError gets the line.
class XmlContent {
 public:
  virtual ~XmlContent() = default;
  virtual void open(std::string_view name, XmlAttributes attributes, std::uint64_t line) = 0;
  virtual void add_text(std::string_view /*text*/) {}
  virtual void close() {}

  // Throws InputError if the document is malformed, has another root, or has no graph.
  ParsedFile read(LineReader& lines, const std::string& root, const ReadOptions& options,
                  const Budget& budget);

 protected:
  void begin_graph(bool directed);
  void add_node(XmlAttributes attributes, std::uint64_t line);
  void add_edge(XmlAttributes attributes, bool directed, std::uint64_t line);

  // NOLINTBEGIN(readability-identifier-naming): private to each format.
  DeclaredGraph graph_;
  std::optional<bool> directed_;  // Set by the outermost graph element.
  // NOLINTEND(readability-identifier-naming)
};

bool looks_like_xml(std::string_view head);

}  // namespace stpaths
