#include "io/assemble.h"

#include <fmt/core.h>

#include <algorithm>

#include "graph/builder.h"
#include "io/input_error.h"
#include "io/stream/decode.h"
#include "io/table/tidy_name.h"
#include "support/text.h"

namespace stpaths {
namespace {

void repair_encoding(ParsedFile& file) {
  std::optional<std::string> example;
  const auto repair = [&](std::string& text) {
    if (repair_utf8(text)) example = text;
  };
  for (NamePool& pool : file.edges.pools) std::ranges::for_each(pool.texts(), repair);
  for (auto& [name, label] : file.labels) {
    repair(name);
    repair(label);
  }
  if (!example) return;
  file.notes.push_back(
      fmt::format("the file is not UTF-8, so names such as {} were read as "
                  "Windows-1252; --encoding gives another code page",
                  in_quotes(*example)));
}

void note_odd_names(const VertexNames::Table& names, std::vector<std::string>& notes,
                    Meter& meter) {
  const auto& texts = names.texts;
  // A few words among many numbers are often a line that was never meant as an edge.
  const auto word = std::ranges::find_if_not(texts, is_numeric);
  if (word != texts.end() && texts.size() <= names.id_count / 3) {
    notes.push_back(fmt::format("most names are numbers, but not {}", in_quotes(*word)));
  }
  const auto misspelled = std::ranges::find_if(texts, [&](const std::string& text) {
    meter.spend(1 + text.size());
    const std::string tidy = tidy_name(text);
    return tidy != text && names.find(tidy);
  });
  if (misspelled != texts.end()) {
    notes.push_back(
        fmt::format("{} and {} are different vertices; in a table, --tidy-names makes them one",
                    in_quotes(*misspelled), in_quotes(tidy_name(*misspelled))));
  }
  const auto rounded = std::ranges::find_if(texts, [](const std::string& text) {
    return is_numeric(text) && text.find("E+") != std::string::npos;
  });
  if (rounded != texts.end()) {
    notes.push_back(
        fmt::format("the name {} looks rounded by a spreadsheet, which may have merged "
                    "vertices",
                    in_quotes(*rounded)));
  }
}

}  // namespace

LoadedGraph assemble(ParsedFile file, const ReadOptions& options, const Budget& budget) {
  repair_encoding(file);
  VertexNames::Table names = number_vertices(file.edges, file.vertices, budget);
  const auto vertex_count = static_cast<Vertex>(names.id_count + names.texts.size());
  if (vertex_count == 0) throw InputError("the file has no edges");
  Meter meter(budget);
  note_odd_names(names, file.notes, meter);
  for (auto& [name, label] : file.labels) {
    names.labels.emplace_back(std::move(label), *names.find(name));
  }
  std::ranges::sort(names.labels);
  names.labels.erase(std::unique(names.labels.begin(), names.labels.end()), names.labels.end());

  std::vector<EdgeBatch> batches;
  for (RawBatch& batch : file.edges.batches) {
    batches.push_back({batch.edges, std::move(batch.storage)});
  }
  const Direction direction =
      options.direction.value_or(file.direction.value_or(Direction::undirected));
  auto [graph, dropped] = build_graph(vertex_count, std::move(batches), direction, budget);
  dropped.loops -= file.declaring_loops;
  if (file.lists_both_ways && !graph.directed()) {
    dropped.repeats -= std::min(dropped.repeats, graph.edge_count());
    dropped.repeats /= 2;
  }
  return {graph,
          VertexNames(std::move(names)),
          file.format,
          dropped,
          std::move(file.notes),
          std::move(file.terminals),
          std::move(file.max_length)};
}

}  // namespace stpaths
