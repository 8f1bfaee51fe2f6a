// Gephi's GEXF. Nested nodes are flattened, and times are ignored.
#include <fmt/core.h>

#include "io/formats/xml.h"
#include "io/input_error.h"

namespace stpaths {
namespace {

class GexfContent final : public XmlContent {
 public:
  void open(std::string_view name, XmlAttributes attributes, std::uint64_t line) override {
    constexpr std::string_view two_way = "undirected mutual";
    if (name == "graph") {
      begin_graph(attributes.choice("defaultedgetype", "directed", two_way).value_or(false));
    } else if ((name == "node" || name == "edge") && !directed_) {
      throw InputError(fmt::format("a {} stands before the graph element", name));
    } else if (name == "node") {
      add_node(attributes, line);
      graph_.add_label(attributes["id"], attributes["label"]);
    } else if (name == "edge") {
      add_edge(attributes, attributes.choice("type", "directed", two_way).value_or(*directed_),
               line);
    }
    if (timed_line == 0 && (name == "node" || name == "edge" || name == "spell")) {
      for (const char* const time : {"start", "end", "timestamp", "timestamps", "intervals"}) {
        if (!attributes[time].empty()) timed_line = line;
      }
    }
  }

  std::uint64_t timed_line = 0;
};

}  // namespace

bool looks_like_gexf(const Sample& sample) {
  return looks_like_xml(sample.head) && sample.head.find("<gexf") < sample.head.find("<graph");
}

ParsedFile read_gexf(LineReader& lines, const ReadOptions& options, const Budget& budget) {
  GexfContent content;
  ParsedFile file = content.read(lines, "gexf", options, budget);
  file.note_line(content.timed_line,
                 "gives a time; the graph holds every edge that exists at any time");
  return file;
}

}  // namespace stpaths
