// A frontier search, compiled. It takes the links one by one, and keeps a table of the ways in
// which those so far can hold fragments of one path. Only the frontier, the vertices with links on
// both sides, needs a place in a state. Along a tree, two tables are built apart and then joined.
#pragma once

#include <vector>

#include "count/engine.h"
#include "reduce/skeleton.h"
#include "support/bits.h"

namespace stpaths {

// Where a fragment can end. First come the slots, which hold the frontier's vertices. Then come the
// anchors, which take any number of ends: `terminal`, where the whole path ends, and a pool for
// each open clique, where the ends wait that will go on along one of its edges.
using Site = unsigned;

// The source and the target keep their slots throughout.
inline constexpr Site source_slot = 0;
inline constexpr Site target_slot = 1;

inline constexpr Site most_sites = 62;
inline constexpr Site most_pools = 12;
inline constexpr Site no_site = ~Site{0};

struct Op {
  enum class Kind : std::uint8_t {
    link,    // May join `site` and `other`.
    start,   // The path starts at `site`.
    finish,  // The path finishes at `site`.
    seal,    // `site` has one link left, too few to be of use unless it has another already.
    leave,   // `site` has no links left. An end there goes to the pool `other`, if there is one.
    // The last three close the pool `site`, whose clique has `unlinked` members without links.
    stop_in_pool,  // Among all pairs: members that are still unused may be the path's ends.
    absorb,        // What lies wholly in the clique goes between the ends that come from outside.
    pair_up,       // An edge of the clique joins two such ends.
  };

  Kind kind;
  bool may_skip = true;      // For a link.
  bool may_complete = true;  // False while the table lacks a link that may not be skipped.
  Site site;
  Site other = no_site;
  Skeleton::WeightId forward = Skeleton::no_way;
  Skeleton::WeightId backward = Skeleton::no_way;
  std::uint32_t link = 0;  // In the skeleton.
  Vertex unlinked = 0;
  bool within_clique = false;
};

// From one table to the next.
struct Pass {
  enum class Kind : std::uint8_t {
    apply,  // The ops, in one go.
    begin,  // Puts the table aside, and starts one with no fragments.
    join,   // Combines the table with the last one put aside.
  };

  Kind kind = Kind::apply;
  std::vector<Op> ops{};
  bool may_complete = true;  // For a join.
  Mask touched = 0;
  Mask live = 0;       // Afterwards.
  Mask unstarted = 0;  // The slots of the source and the target, until the table has them as ends.
  int size = 0;        // A guess at the table afterwards, as a logarithm: see size_model.h.
  int cost = 0;        // The same for the work.
};

struct Program {
  std::vector<Pass> passes;
  Site slot_count = 0;
  Site pool_count = 0;

  [[nodiscard]] Site terminal() const { return slot_count; }
  [[nodiscard]] Site site_count() const { return slot_count + 1 + pool_count; }
  [[nodiscard]] double cost() const;
};

// A pass multiplies by small monomials as it goes, and by at most one weight of any other kind.
bool is_small_monomial(const ByLength& weight);

// Keeps the paths of one part: a few links near the widest tables are forced or forbidden.
void restrict_to_part(Program& program, Shard shard);

}  // namespace stpaths
