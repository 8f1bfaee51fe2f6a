// Gephi's GEXF. Nested nodes are flattened, and times are ignored.
#include <fmt/core.h>

#include "io/formats/declared_graph.h"
#include "io/formats/xml.h"
#include "io/input_error.h"

namespace stpaths {
namespace {

class GexfContent final : public XmlContent {
 public:
  void open(std::string_view name, XmlAttributes attributes, std::uint64_t line) override {
    constexpr std::string_view two_way = "undirected mutual";
    if (name == "graph") {
      if (directed_) throw InputError("there is a second graph; a file must hold one");
      directed_ = attributes.choice("defaultedgetype", "directed", two_way).value_or(false);
    } else if ((name == "node" || name == "edge") && !directed_) {
      throw InputError(fmt::format("a {} stands before the graph element", name));
    } else if (name == "node") {
      if (attributes["id"].empty()) throw InputError("a node has no id");
      graph_.add_vertex(attributes["id"], line);
      graph_.add_label(attributes["id"], attributes["label"]);
    } else if (name == "edge") {
      if (attributes["source"].empty() || attributes["target"].empty()) {
        throw InputError("an edge lacks its source or its target");
      }
      const bool directed = attributes.choice("type", "directed", two_way).value_or(*directed_);
      graph_.add_edge(attributes["source"], attributes["target"], !directed, line);
    }
    if (timed_line_ == 0 && (name == "node" || name == "edge" || name == "spell")) {
      for (const char* const time : {"start", "end", "timestamp", "timestamps", "intervals"}) {
        if (!attributes[time].empty()) timed_line_ = line;
      }
    }
  }

  void close() override {}

  ParsedFile finish(const ReadOptions& options) && {
    if (!directed_) throw InputError("there is no graph element");
    ParsedFile file = std::move(graph_).finish("gexf");
    file.direction = *directed_ ? Direction::directed : Direction::undirected;
    file.declare_direction(options);
    if (timed_line_ != 0) {
      file.notes.push_back(fmt::format(
          "line {} gives a time; the graph holds every edge that exists at any time", timed_line_));
    }
    return file;
  }

 private:
  DeclaredGraph graph_;
  std::optional<bool> directed_;  // Set by the graph element.
  std::uint64_t timed_line_ = 0;
};

}  // namespace

bool looks_like_gexf(const Sample& sample) {
  return looks_like_xml(sample.head) && sample.head.find("<gexf") < sample.head.find("<graph");
}

ParsedFile read_gexf(LineReader& lines, const ReadOptions& options, const Budget& budget) {
  GexfContent content;
  parse_xml(lines.input(), "gexf", content, budget);
  return std::move(content).finish(options);
}

}  // namespace stpaths
