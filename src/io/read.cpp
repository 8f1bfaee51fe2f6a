// The entry point: bytes, to text, to raw edges, to a numbered simple graph.
#include "stpaths/read.h"

#include <fmt/core.h>

#include <algorithm>

#include "graph/builder.h"
#include "graph/names.h"
#include "io/decode.h"
#include "io/detect.h"
#include "io/input_error.h"
#include "io/read.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths {
namespace {

ParsedFile parse(LineReader& lines, std::string_view path, const ReadOptions& options,
                 const Budget& budget) {
  const auto sample = lines.sample();
  if (sample.lines.empty() && sample.is_whole_input) throw InputError("the file is empty");
  const Format& format =
      options.format ? format_named(*options.format) : detect_format(sample, path);
  const bool has_table_options =
      options.delimiter || options.header || options.comments || options.columns;
  if (has_table_options && format.read != read_edge_list) {
    throw InputError(
        fmt::format("--columns, --delimiter, --comments, --header and --no-header do "
                    "not apply to the format {}",
                    format.name));
  }
  return format.read(lines, options, budget);
}

// A few odd names among many are often a line that was never meant as an edge.
void note_odd_names(const VertexNames::Table& names, std::vector<std::string>& notes) {
  const auto& texts = names.texts;
  const auto word = std::ranges::find_if_not(texts, is_numeric);
  if (word != texts.end() && texts.size() <= names.id_count / 10) {
    notes.push_back(fmt::format("most names are numbers, but not {}", in_quotes(*word)));
  }
  if (const auto foreign = std::ranges::find_if_not(texts, is_utf8); foreign != texts.end()) {
    notes.push_back(
        fmt::format("the name {} is not UTF-8; give the file's encoding, as in "
                    "--encoding cp1252",
                    in_quotes(*foreign)));
  }
}

LoadedGraph assemble(ParsedFile file, const ReadOptions& options, const Budget& budget) {
  VertexNames::Table names = number_vertices(file.edges, file.vertices, budget);
  const auto vertex_count = static_cast<Vertex>(names.id_count + names.texts.size());
  if (vertex_count == 0) throw InputError("the file has no edges");
  note_odd_names(names, file.notes);

  std::vector<EdgeBatch> batches;
  for (RawBatch& batch : file.edges.batches)
    batches.push_back({batch.edges, std::move(batch.storage)});
  const Direction direction =
      options.direction.value_or(file.direction.value_or(Direction::undirected));
  const auto [graph, dropped] = build_graph(vertex_count, std::move(batches), direction, budget);
  return {graph, VertexNames(std::move(names)), file.format, dropped, std::move(file.notes)};
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : path; }

LoadedGraph read_graph(const std::string& path, const ReadOptions& options, const Budget& budget) {
  try {
    return read_input(open_file(path, budget), path, options, budget);
  } catch (const InputError& error) {
    const std::string place = error.line() == 0 ? "" : fmt::format(":{}", error.line());
    throw Error(fmt::format("{}{}: {}", display_name(path), place, error.what()));
  }
}

LoadedGraph read_input(std::unique_ptr<Input> input, std::string_view path,
                       const ReadOptions& options, const Budget& budget) {
  LineReader lines(decode(std::move(input), options.encoding));
  return assemble(parse(lines, path, options, budget), options, budget);
}

}  // namespace stpaths
