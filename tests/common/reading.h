// Checks of what a text is read as.
#pragma once

#include <gmock/gmock.h>

#include <set>

#include "common/memory_input.h"
#include "io/input_error.h"

namespace stpaths::testing {

// "a-b b-c" or "a>b b>c", sorted.
inline std::string edges_text(const LoadedGraph& loaded) {
  std::set<std::string> edges;
  for (Vertex tail = 0; tail < loaded.graph.vertex_count(); ++tail) {
    for (const Vertex head : loaded.graph.neighbours(tail)) {
      const std::string from = loaded.names.name(tail);
      const std::string to = loaded.names.name(head);
      if (loaded.graph.directed() || from < to) {
        edges.insert(std::string(from).append(loaded.graph.directed() ? ">" : "-").append(to));
      }
    }
  }
  std::string text;
  for (const std::string& edge : edges) text += (text.empty() ? "" : " ") + edge;
  return text;
}

// The edges, or the error as "standard input:LINE: CAUSE".
inline std::string outcome_of(std::string_view text, const ReadOptions& options = {},
                              unsigned threads = 1, std::size_t piece = 1 << 20) {
  try {
    return edges_text(read_text(text, options, threads, piece));
  } catch (const InputError& error) {
    return error.located_in("-");
  }
}

// However a pipe cuts it up.
inline void expect_edges(std::string_view text, std::string_view edges,
                         const ReadOptions& options = {}) {
  EXPECT_EQ(outcome_of(text, options), edges) << text;
  EXPECT_EQ(outcome_of(text, options, 1, 1), edges) << text;
}

// `line` is 0 if no line is at fault.
inline void expect_refusal(std::string_view text, int line, const std::string& cause,
                           const ReadOptions& options = {}) {
  const std::string place = "standard input" + (line == 0 ? "" : ":" + std::to_string(line)) + ": ";
  EXPECT_THAT(outcome_of(text, options),
              ::testing::AllOf(::testing::StartsWith(place), ::testing::HasSubstr(cause)))
      << text.substr(0, 300);
}

inline void expect_note(std::string_view text, const std::string& note,
                        const ReadOptions& options = {}) {
  EXPECT_THAT(read_text(text, options).notes, ::testing::Contains(::testing::HasSubstr(note)))
      << text.substr(0, 300);
}

inline void expect_no_note(std::string_view text, const ReadOptions& options = {}) {
  EXPECT_THAT(read_text(text, options).notes, ::testing::IsEmpty()) << text;
}

// As a file with this name.
inline LoadedGraph read_named(std::string_view path, std::string_view bytes,
                              const ReadOptions& options = {}) {
  return read_input(std::make_unique<MemoryInput>(bytes, bytes.size()), path, options, {});
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

}  // namespace stpaths::testing
