// Turns an order of the vertices, with any branching, into a program.
#pragma once

#include <map>

#include "count/frontier/outline.h"
#include "count/frontier/program.h"

namespace stpaths {

class Compiler {
 public:
  Compiler(const Outline& outline, Meter& meter);

  // Adds those of the vertex's links that no table has yet. Every vertex must be visited.
  void visit(Vertex vertex);

  // For outlines without cliques.
  void begin_branch();
  void join_branch();

  // Nothing if the frontier is too wide.
  std::optional<Program> finish();

 private:
  // Until finish(), the ops' sites are vertices, and cliques numbered after them.
  struct Table {
    std::map<Vertex, std::size_t> links_behind;  // For its frontier.
    Mask started = 0;
  };

  struct Notes {
    std::vector<Vertex> arriving{};  // Those that the pass brings onto the frontier.
    std::vector<Vertex> aside{};     // For a join, the frontiers of the two tables.
    std::vector<Vertex> branch{};
  };

  void add_link(std::uint32_t id);
  void arrive(Vertex vertex);
  void settle(Vertex vertex);
  void close_pool(std::uint32_t clique);
  void add(const Op& op);
  void end_pass();
  [[nodiscard]] int table_size() const;
  [[nodiscard]] Vertex pool_of(std::uint32_t clique) const;
  bool assign_sites();

  const Outline& outline_;
  Meter& meter_;
  Program program_;
  std::vector<Notes> notes_;  // By pass.
  std::vector<Table> tables_;
  std::vector<bool> link_added_;
  std::vector<bool> arrived_;
  std::map<std::uint32_t, std::size_t> members_behind_;  // For each open pool.
  std::size_t choices_in_pass_ = 0;
  bool too_wide_ = false;
};

}  // namespace stpaths
