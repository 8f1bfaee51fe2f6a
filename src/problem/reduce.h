// From a query to a problem, and from a problem to smaller ones with the same paths. A reduction
// that finds no path gives a problem with no vertices.
#pragma once

#include "problem/problem.h"

namespace stpaths {

// Throws Error for a vertex that the graph lacks.
void check_vertices(const Graph& graph, std::optional<Edge> ends, const Constraints& constraints);

// Checks the query, and applies its constraints. Where the graph's blocks are
// known, it also looks up the bead string.
Problem pose(const SharedGraph& graph, std::optional<Edge> ends, const Constraints& constraints,
             const Settings& settings);

// The same vertices, of which the avoided ones have lost their edges.
Problem avoiding(const Problem& problem, std::span<const Vertex> avoided);

// The next three keep the order of the vertices, and need ends that differ.

// Without the vertices and edges that lie on no walk within the limit.
Problem within_reach(const Problem& problem);

// The subgraph induced by Chehreghani's scope.
Problem in_scope(const Problem& problem);

// The subgraph induced by the blocks between the ends, ignoring direction.
Problem on_blocks_between_ends(const Problem& problem);

// Applies those three, drops the arcs into the source and out of the target, and keeps only limits
// that rule some path out. If it has vertices, it has a path within its maximum length. A problem
// without ends is returned unchanged.
Problem reduced(Problem problem);

// One bead of a reduced problem, itself reduced, from the entry 0 to the exit as its last vertex.
// Its limit leaves the other beads their shortest paths.
Problem bead_of(const Problem& problem, const Bead& bead, SubgraphCopier& copier);

enum class Bridges { kept, left_out };

// Reduced problems whose counts multiply to that of this reduced one: its beads in turn, or under
// limits on the length just itself.
std::vector<Problem> independent_parts(const Problem& problem, Bridges bridges);

// For paths of any length. Each part that is built in series and in parallel becomes one arc, whose
// multiplicity is its number of paths.
Problem contracted(const Problem& problem);

}  // namespace stpaths
