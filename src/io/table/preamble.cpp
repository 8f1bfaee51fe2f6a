#include "io/table/preamble.h"

#include <algorithm>

#include "support/text.h"

namespace stpaths {
namespace {

using Words = std::vector<std::string_view>;

// "# Directed graph (each unordered pair ...): name", "# Nodes: 7115 Edges: 103689".
void read_snap_line(const Words& words, std::uint64_t line, Preamble& preamble) {
  const bool names_a_graph = words.size() == 1 || words[1].starts_with("graph");
  if (names_a_graph && (words[0] == "directed" || words[0] == "undirected")) {
    preamble.format = "snap";
    preamble.direction = words[0] == "directed" ? Direction::directed : Direction::undirected;
  } else if (words.size() >= 4 && words[0] == "nodes:" && words[2] == "edges:") {
    preamble.format = "snap";
    preamble.edge_count = parse_unsigned(words[3]);
    preamble.edge_count_line = line;
  } else if (words[0] == "fromnodeid") {
    preamble.names_columns = true;
  }
}

// "% asym unweighted", then "% EDGES LEFT_VERTICES RIGHT_VERTICES".
void read_konect_line(const Words& words, std::uint64_t line, Preamble& preamble) {
  if (words.size() <= 2 && (words[0] == "sym" || words[0] == "asym" || words[0] == "bip")) {
    preamble.format = "konect";
    preamble.direction = words[0] == "asym" ? Direction::directed : Direction::undirected;
    preamble.bipartite = words[0] == "bip";
  } else if (preamble.format == "konect" && !preamble.edge_count && words.size() == 3 &&
             std::ranges::all_of(words, all_digits)) {
    preamble.edge_count = parse_unsigned(words[0]);
    preamble.edge_count_line = line;
  }
}

}  // namespace

Preamble read_preamble(const LineReader::Sample& sample) {
  Preamble preamble;
  for (const Line& line : sample.lines) {
    const std::string text = lower_case(trimmed(line.text));
    if (!text.starts_with('#') && !text.starts_with('%')) break;
    const Words comment = words(std::string_view(text).substr(1));
    if (comment.empty()) continue;
    (text.starts_with('#') ? read_snap_line : read_konect_line)(comment, line.number, preamble);
  }
  return preamble;
}

}  // namespace stpaths
