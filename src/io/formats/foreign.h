// Files that we can tell, but do not read. Parts of many would pass for a list of edges.
#pragma once

#include <string_view>

#include "io/stream/line_reader.h"

namespace stpaths {

inline constexpr std::string_view hypergraph_advice =
    "this is a hypergraph, whose edges join any number of vertices; write one pair a line, such as "
    "each hyperedge's number, with a letter before it, beside each of its vertices";
inline constexpr std::string_view cnf_advice =
    "this is a CNF formula, not a graph; write the graph that you mean, such as each pair of "
    "variables that share a clause, as one pair a line";

// Each throws InputError, with the format's name and a way to convert it.

// Binary files, web pages and failed downloads.
void refuse_other_content(const LineReader::Sample& sample);

// Text formats, by their first line or their extension.
void refuse_other_text(const LineReader::Sample& sample, std::string_view extension);

// XML that is not what the reader expects.
[[noreturn]] void refuse_xml_root(std::string_view root, std::string_view expected);

}  // namespace stpaths
