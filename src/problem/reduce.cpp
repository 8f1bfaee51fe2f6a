#include "problem/reduce.h"

#include <algorithm>
#include <cassert>

#include "graph/distances.h"
#include "problem/scope.h"

namespace stpaths {
namespace {

Problem without_paths(const Problem& problem) {
  return problem.replaced_by(Graph(0, {}, problem.graph().direction()), {});
}

// The ends, and the vertices that are marked, in ascending order.
Buffer<Vertex> marked_and_ends(const Problem& problem, std::vector<bool> marks) {
  marks[problem.source()] = marks[problem.target()] = true;
  Buffer<Vertex> vertices;
  for (Vertex vertex = 0; vertex < marks.size(); ++vertex) {
    if (marks[vertex]) vertices.push_back(vertex);
  }
  return vertices;
}

template <class Blocks>
Buffer<Vertex> vertices_of(const Problem& problem, const Blocks& blocks) {
  std::vector<bool> marks(problem.graph().vertex_count());
  for (const Block& block : blocks) {
    for (const Vertex vertex : block.inner) marks[vertex] = true;
    marks[block.exit] = true;
  }
  return marked_and_ends(problem, std::move(marks));
}

// `kept` is ascending.
Problem restricted_to(const Problem& problem, std::span<const Vertex> kept) {
  if (kept.size() == problem.graph().vertex_count()) return problem;
  Meter meter(problem.budget());
  SubgraphCopier copier(problem.graph().vertex_count(), meter);
  return problem.induced_by(kept, copier);
}

template <class Predicate>
Problem keeping_arcs(const Problem& problem, const Predicate& keep) {
  Meter meter(problem.budget());
  return problem.on(keep_arcs(problem.graph(), meter, keep));
}

// The beads are handed down in the new numbers, so that nobody searches for them again.
Problem on_bead_string(const Problem& problem) {
  const BeadString& string = problem.bead_string();
  if (string.beads().empty()) return without_paths(problem);
  const Buffer<Vertex> kept = vertices_of(problem, string.beads());
  Problem result = restricted_to(problem, kept);
  if (kept.size() <= problem.min_length()) return without_paths(problem);
  const bool has_short_path =
      problem.min_length() > 0 &&
      problem.min_length() > result.distances_from_source()[result.target()];

  Buffer<Vertex> new_number(problem.graph().vertex_count());
  for (Vertex vertex = 0; vertex < kept.size(); ++vertex) new_number[kept[vertex]] = vertex;
  return result.within(has_short_path ? problem.min_length() : 0, problem.limit())
      .as_reduced(BeadString(string.beads(), new_number));
}

}  // namespace

void check_vertices(const Graph& graph, std::optional<Edge> ends, const Constraints& constraints) {
  const auto missing = [&](Vertex vertex) { return vertex >= graph.vertex_count(); };
  if (ends && (missing(ends->from) || missing(ends->to))) {
    throw Error("the source and the target must be vertices of the graph");
  }
  if (std::ranges::any_of(constraints.avoid, missing)) {
    throw Error("what is to be avoided must be a vertex of the graph");
  }
}

Problem pose(const SharedGraph& graph, std::optional<Edge> ends, const Constraints& constraints,
             const Settings& settings) {
  const Vertex vertex_count = graph->graph().vertex_count();
  check_vertices(graph->graph(), ends, constraints);
  check_budget(settings.budget);
  Problem problem(graph, ends, settings);
  const auto limit = std::min<std::uint64_t>(constraints.max_length.value_or(endless), endless);
  const bool ends_meet = ends && ends->from == ends->to;
  const auto is_an_end = [&](Vertex vertex) {
    return ends && (vertex == ends->from || vertex == ends->to);
  };
  if (constraints.min_length > limit || constraints.min_length >= (ends_meet ? 1 : vertex_count) ||
      std::ranges::any_of(constraints.avoid, is_an_end)) {
    return without_paths(problem);
  }
  problem = avoiding(problem, constraints.avoid);

  if (const BlockIndex* const index = graph->known_blocks();
      index != nullptr && ends && !ends_meet && settings.prune) {
    const std::vector<Block> blocks = index->bead_string(ends->from, ends->to);
    if (blocks.empty()) return without_paths(problem);
    std::size_t size = 0;
    for (const Block& block : blocks) size += block.inner.size();
    // Most of the graph is not worth its copy.
    if (size <= vertex_count / 2) problem = restricted_to(problem, vertices_of(problem, blocks));
  }
  // Every path between two vertices has an edge.
  const auto min_length = static_cast<Length>(constraints.min_length);
  return problem.within(min_length > 1 ? min_length : 0, static_cast<Length>(limit));
}

Problem avoiding(const Problem& problem, std::span<const Vertex> avoided) {
  if (avoided.empty()) return problem;
  std::vector<bool> gone(problem.graph().vertex_count());
  for (const Vertex vertex : avoided) gone[vertex] = true;
  return keeping_arcs(problem,
                      [&](Vertex tail, Vertex head) { return !gone[tail] && !gone[head]; });
}

// These distances end at the limit, unlike the problem's own, so a short limit sees little.
Problem within_reach(const Problem& problem) {
  Meter meter(problem.budget());
  const Length limit = problem.limit();
  const auto [source, target] = *problem.ends();
  const auto before = distances_from(problem.graph(), source, meter, limit, target);
  if (before[target] == endless) return without_paths(problem);
  const auto after = distances_from(problem.backward(), target, meter, limit, source);

  Buffer<Vertex> kept;
  for (Vertex vertex = 0; vertex < before.size(); ++vertex) {
    if (std::max(before[vertex], after[vertex]) < endless &&
        before[vertex] + after[vertex] <= limit) {
      kept.push_back(vertex);
    }
  }
  const auto fits = [&](Vertex tail, Vertex head) {
    return before[kept[tail]] + 1 + after[kept[head]] <= limit;
  };
  return keeping_arcs(restricted_to(problem, kept), [&](Vertex from, Vertex to) {
    return fits(from, to) || (!problem.graph().directed() && fits(to, from));
  });
}

Problem in_scope(const Problem& problem) {
  const Graph& graph = problem.graph();
  const auto [source, target] = *problem.ends();
  std::vector<bool> marks(graph.vertex_count());
  {
    Meter meter(problem.budget());
    Buffer<Vertex> vertices = all_vertices(graph.vertex_count());
    const auto starts = graph.neighbours(source);
    const auto scope = ScopeFinder(graph.vertex_count(), meter)
                           .narrow(graph, problem.backward(),
                                   without(without(vertices, source), target), starts, target);
    if (scope.empty() && std::ranges::find(starts, target) == starts.end()) {
      return without_paths(problem);
    }
    for (const Vertex vertex : scope) marks[vertex] = true;
  }
  return restricted_to(problem, marked_and_ends(problem, std::move(marks)));
}

Problem on_blocks_between_ends(const Problem& problem) {
  const std::vector<Block> blocks = problem.prepared()
                                        .blocks(Meter(problem.budget()))
                                        .bead_string(problem.source(), problem.target());
  return blocks.empty() ? without_paths(problem)
                        : restricted_to(problem, vertices_of(problem, blocks));
}

Problem reduced(Problem problem) {
  if (problem.is_reduced() || !problem.ends()) return problem;
  if (problem.source() == problem.target()) {
    return restricted_to(problem, std::array{problem.source()});
  }
  if (problem.limited()) problem = within_reach(problem);
  // Without direction, the bead string lies wholly in scope.
  if (problem.ends() && problem.graph().directed()) problem = in_scope(problem);
  if (!problem.ends()) return problem;
  if (problem.graph().directed()) {
    // No simple path comes back to its source or goes on from its target.
    problem = keeping_arcs(problem, [ends = *problem.ends()](Vertex tail, Vertex head) {
      return tail != ends.to && head != ends.from;
    });
  }
  return on_bead_string(problem);
}

Problem bead_of(const Problem& problem, const Bead& bead, SubgraphCopier& copier) {
  assert(problem.is_reduced());
  Buffer<Vertex> vertices(bead.inner.begin(), bead.inner.end());
  vertices.push_back(bead.exit);
  Length limit = problem.limit();
  if (problem.limited()) {
    const Buffer<Length>& distances = problem.distances_from_source();
    limit -= distances[problem.target()] - (distances[bead.exit] - distances[vertices.front()]);
  }
  const auto exit = static_cast<Vertex>(bead.inner.size());
  Buffer<Vertex> inner = all_vertices(exit);
  const Bead whole{{inner, exit, bead.edge_count}, 1};
  return problem.induced_by(vertices, copier)
      .between(Edge{0, exit})
      .within(problem.min_length(), limit)
      .as_reduced(BeadString({&whole, 1}));
}

std::vector<Problem> independent_parts(const Problem& problem, Bridges bridges) {
  if (problem.unit() == 1) return {problem};
  Meter meter(problem.budget());
  SubgraphCopier copier(problem.graph().vertex_count(), meter);
  std::vector<Problem> parts;
  for (const Bead& bead : problem.bead_string().beads()) {
    if (bridges == Bridges::kept || !bead.is_bridge()) {
      parts.push_back(bead_of(problem, bead, copier));
    }
  }
  return parts;
}

}  // namespace stpaths
