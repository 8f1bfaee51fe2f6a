#include "io/formats/declared_graph.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {

void DeclaredGraph::add_vertex(std::string_view id, std::uint64_t line) {
  const Label label = sink_.label(id, line);
  if (!declared_.insert(label).second) {
    throw InputError(line, fmt::format("a second node has the id {}", in_quotes(id)));
  }
  undeclared_.erase(label);
  sink_.add(label, label);
  ++file_.declaring_loops;
}

void DeclaredGraph::add_edge(std::string_view from, std::string_view to, bool two_way,
                             std::uint64_t line) {
  const Label tail = mention(from, line);
  sink_.add(tail, mention(to, line), two_way);
}

void DeclaredGraph::add_label(std::string_view id, std::string_view label) {
  if (!label.empty()) file_.labels.emplace_back(id, label);
}

ParsedFile DeclaredGraph::finish(std::string format) && {
  if (!undeclared_.empty()) {
    const auto& [line, id] = std::ranges::min_element(undeclared_, {}, [](const auto& entry) {
                               return entry.second.line;
                             })->second;
    throw InputError(line, fmt::format("an edge names {}, but no node has that id", in_quotes(id)));
  }
  file_.format = std::move(format);
  file_.edges = std::move(sink_).finish();
  return std::move(file_);
}

Label DeclaredGraph::mention(std::string_view id, std::uint64_t line) {
  const Label label = sink_.label(id, line);
  if (!declared_.contains(label)) undeclared_.insert({label, {line, std::string(id)}});
  return label;
}

}  // namespace stpaths
