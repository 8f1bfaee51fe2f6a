#include "io/detect.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/input_error.h"
#include "stpaths/error.h"
#include "support/text.h"

namespace stpaths {
namespace {

constexpr std::array formats = {
    Format{"edges", read_edge_list},  Format{"snap", read_edge_list},
    Format{"konect", read_edge_list}, Format{"csv", read_edge_list},
    Format{"tsv", read_edge_list},    Format{"dimacs", read_dimacs},
    Format{"pace", read_dimacs},      Format{"nde", read_nde},
};

// In lower case, without the endings of compression.
std::string extension_of(std::string_view path) {
  std::string name = lower_case(path.substr(path.rfind('/') + 1));
  while (name.ends_with(".gz") || name.ends_with(".xz")) name.resize(name.size() - 3);
  return contains(name, '.') ? name.substr(name.rfind('.') + 1) : "";
}

// Much of each of these would parse as a list of edges, and give a wrong answer.
std::optional<std::string_view> foreign_format(const LineReader::Sample& sample,
                                               std::string_view extension) {
  for (const Line& line : sample.lines) {
    const std::string text = lower_case(trimmed(line.text));
    const auto fields = words(text);
    if (text.starts_with("%%matrixmarket") || text.starts_with("%matrixmarket"))
      return "Matrix Market";
    if (contains("#%", text.front()) || text.starts_with("//") || text.starts_with("/*")) continue;
    if (text.starts_with("<!doctype html") || text.starts_with("<html")) return "HTML";
    if (text.starts_with("<?xml") || text.starts_with("<graphml") || text.starts_with("<gexf"))
      return "XML";
    if (fields[0] == "*vertices" || fields[0] == "*network") return "Pajek";
    if (text == "graph" || text == "graph [" || text.starts_with("creator \"")) return "GML";
    const bool opens_dot =
        text.starts_with("graph") || text.starts_with("digraph") || fields[0] == "strict";
    if (opens_dot && contains(text, '{') && !contains(text, ':') && !text.ends_with("{}"))
      return "DOT";
    if (text == "{" || text == "[" || text.starts_with("{\"") || text.starts_with("[[") ||
        text.starts_with("[{"))
      return "JSON";
    break;
  }
  if (extension == "graph" || extension == "metis") return "METIS";
  if (extension == "mtx") return "Matrix Market";
  if (extension == "dot" || extension == "gv") return "DOT";
  return std::nullopt;
}

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format& format : formats) names.emplace_back(format.name);
  return names;
}

const Format& format_named(std::string_view name) {
  const auto* const format = std::ranges::find(formats, name, &Format::name);
  if (format != formats.end()) return *format;
  throw Error(fmt::format("the format {} is not one of {}", in_quotes(name),
                          fmt::join(format_names(), ", ")));
}

const Format& detect_format(const LineReader::Sample& sample, std::string_view path) {
  const std::string extension = extension_of(path);
  for (const Line& line : sample.lines) {
    if (contains(line.text, '\0')) throw InputError(line.number, "this is binary data, not text");
  }
  if (looks_like_dimacs(sample)) return format_named("dimacs");
  if (looks_like_nde(sample) || extension == "nde") return format_named("nde");
  if (const auto foreign = foreign_format(sample, extension)) {
    throw InputError(
        fmt::format("this looks like {}, which is not supported; if it is a list of "
                    "edges, say so with --format edges",
                    *foreign));
  }
  return format_named("edges");
}

}  // namespace stpaths
