// Collects a graph from a format that declares each vertex, before or after its edges.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "io/formats/formats.h"

namespace stpaths {

class DeclaredGraph {
 public:
  // Each throws InputError with the line.
  void add_vertex(std::string_view id, std::uint64_t line);
  void add_edge(std::string_view from, std::string_view to, bool two_way, std::uint64_t line);

  void add_label(std::string_view id, std::string_view label);

  // Throws InputError if an edge names a vertex that was never declared.
  ParsedFile finish(std::string format) &&;

 private:
  struct Mention {
    std::uint64_t line;
    std::string id;
  };

  Label mention(std::string_view id, std::uint64_t line);

  ParsedFile file_;
  EdgeSink sink_;
  std::unordered_set<Label> declared_;
  std::unordered_map<Label, Mention> undeclared_;
};

}  // namespace stpaths
