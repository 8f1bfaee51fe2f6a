#include "io/formats/detect.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/file_name.h"
#include "io/input_error.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths {
namespace {

// Those with a clear signature come before those that are known only by their shape.
constexpr std::array formats = {
    Format{"edges", read_edge_list},
    Format{"snap", read_edge_list},
    Format{"konect", read_edge_list},
    Format{"csv", read_edge_list},
    Format{"tsv", read_edge_list},
    Format{"matrix-market", read_matrix_market, looks_like_matrix_market, "mtx"},
    Format{"mtx", read_matrix_market},
    Format{"graphml", read_graphml, looks_like_graphml, "graphml"},
    Format{"gml", read_gml, looks_like_gml, "gml"},
    Format{"dot", read_dot, looks_like_dot, "dot gv"},
    Format{"pajek", read_pajek, looks_like_pajek, "paj"},
    Format{"dimacs", read_dimacs, looks_like_dimacs, "col gr clq dimacs"},
    Format{"pace", read_dimacs},
    Format{"icgca", read_dimacs},
    Format{"nde", read_nde, looks_like_nde, "nde"},
    Format{"metis", read_metis, looks_like_metis, "graph metis"},
};

// Parts of each of these would pass for a list of edges.
void refuse_other_content(const Sample& sample) {
  const std::string start = lower_case(trimmed_front(sample.head).substr(0, 1024));
  const auto starts_with_any = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts,
                               [&](std::string_view text) { return start.starts_with(text); });
  };
  if (starts_with_any({"<!doctype html", "<html", "<head>", "<body"}) ||
      (start.starts_with('<') && start.find("<html") != std::string::npos &&
       start.find("<graphml") == std::string::npos)) {
    throw InputError("this is an HTML page, not a graph; did the download fail?");
  }
  if (sample.lines.size() == 1 &&
      starts_with_any({"404: not found", "404 not found", "403 forbidden", "404 page not found"})) {
    throw InputError("this is a web server's error message, not a graph; did the download fail?");
  }
  if (start.starts_with("version https://git-lfs")) {
    throw InputError("this is a Git LFS pointer, not the graph; run 'git lfs pull'");
  }
  if (starts_with_any({"{", "["}) &&
      contains("\"[{", (std::string(trimmed_front(std::string_view(start).substr(1))) + ' ')[0])) {
    throw InputError(
        "this is JSON, which is not supported; save the graph as an edge list or GraphML");
  }
  for (const Line& line : sample.lines) {
    if (contains(line.text, '\0')) throw InputError(line.number, "this is binary data, not text");
  }
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format& format : formats) names.emplace_back(format.name);
  return names;
}

const Format& format_named(std::string_view name) {
  for (const Format& format : formats) {
    if (format.name == name) return format;
  }
  throw Error(fmt::format("the format {} is not one of {}", in_quotes(name),
                          fmt::join(format_names(), ", ")));
}

Detection detect_format(const Sample& sample, std::string_view path) {
  refuse_other_content(sample);
  for (const Format& format : formats) {
    if (format.looks_like != nullptr && format.looks_like(sample)) return {format, false};
  }
  const std::string extension = FileName(path).extension;
  for (const Format& format : formats) {
    if (std::ranges::count(words(format.extensions), extension) > 0) return {format, true};
  }
  return {formats.front(), false};
}

}  // namespace stpaths
