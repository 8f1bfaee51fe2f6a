// GraphML. Nested graphs are flattened. A vertex's label is its data named "label" or "name", or
// yEd's NodeLabel.
#include <fmt/core.h>

#include <set>

#include "io/formats/foreign.h"
#include "io/formats/xml.h"
#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {
namespace {

class GraphmlContent final : public XmlContent {
 public:
  void open(std::string_view name, XmlAttributes attributes, std::uint64_t line) override {
    Element element = open_.empty() ? Element() : open_.back();
    element.is_label = false;
    if (element.in_data) {
      element.is_label = name == "NodeLabel" || name == "Label.Text";
      if (name == "Label" && !element.vertex.empty()) {
        graph_.add_label(element.vertex, attributes["Text"]);
      }
    } else if (name == "data" || name == "default" || name == "desc") {
      element.in_data = true;
      element.is_label = name == "data" && label_keys_.contains(std::string(attributes["key"]));
    } else {
      interpret(name, attributes, line, element);
    }
    if (element.is_label) text_.clear();
    open_.push_back(std::move(element));
  }

  void add_text(std::string_view text) override {
    if (open_.back().is_label && text_.size() < max_line_length) text_ += text;
  }

  void close() override {
    const Element& element = open_.back();
    if (element.is_label && !element.vertex.empty()) {
      graph_.add_label(element.vertex, stripped(text_));
      text_.clear();
    }
    open_.pop_back();
  }

 private:
  // All but is_label is inherited from the parent.
  struct Element {
    std::string vertex;
    bool directed = false;
    bool in_data = false;
    bool is_label = false;
  };

  void interpret(std::string_view name, XmlAttributes attributes, std::uint64_t line,
                 Element& element) {
    if (name == "key") {
      const std::string meaning = lower_case(attributes["attr.name"]);
      if (meaning == "label" || meaning == "name") label_keys_.emplace(attributes["id"]);
    } else if (name == "graph") {
      element.vertex.clear();
      element.directed =
          attributes.choice("edgedefault", "directed", "undirected").value_or(element.directed);
      if (open_.size() <= 1) begin_graph(element.directed);
    } else if (name == "node") {
      element.vertex = attributes["id"];
      add_node(attributes, line);
    } else if (name == "edge") {
      add_edge(attributes, is_directed(attributes, element.directed), line);
    } else if (name == "hyperedge") {
      throw InputError(line, fmt::format("a hyperedge: {}", hypergraph_advice));
    } else if (name == "locator") {
      throw InputError(line, "the element 'locator' is not supported");
    }
  }

  static bool is_directed(XmlAttributes attributes, bool by_default) {
    // Gephi writes "type" where the standard has "directed".
    const std::string_view type = attributes["type"];
    if (type == "directed" || type == "undirected" || type == "mutual") {
      by_default = type == "directed";
    }
    return attributes.choice("directed", "true 1", "false 0").value_or(by_default);
  }

  std::vector<Element> open_;
  std::set<std::string> label_keys_;
  std::string text_;
};

}  // namespace

bool looks_like_graphml(const Sample& sample) { return looks_like_xml(sample.head); }

ParsedFile read_graphml(LineReader& lines, const ReadOptions& options, const Budget& budget) {
  return GraphmlContent().read(lines, "graphml", options, budget);
}

}  // namespace stpaths
