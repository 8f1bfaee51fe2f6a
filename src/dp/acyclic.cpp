#include "dp/acyclic.h"

#include "graph/rows.h"

namespace stpaths {
namespace {

// The codes in state_, above every index.
constexpr Vertex useless = vertex_limit;
constexpr Vertex not_visited = vertex_limit + 1;
constexpr Vertex on_path = vertex_limit + 2;
constexpr Vertex on_cycle = vertex_limit + 3;  // On the path, and an arc to it was skipped.

}  // namespace

AcyclicCounter::AcyclicCounter(Vertex vertex_count, Meter& meter)
    : meter_(meter), state_(vertex_count, useless) {}

AcyclicCounter::Result AcyclicCounter::search(const Graph& graph, std::span<const Vertex> vertices,
                                              Vertex source, Vertex target,
                                              std::optional<RoundedDown> goal) {
  for (const Vertex vertex : vertices) state_[vertex] = not_visited;
  state_[target] = 0;
  finished_.assign(1, {target, RoundedDown(1)});
  const Result result = descend(graph, source, goal);
  for (const Vertex vertex : vertices) state_[vertex] = useless;
  state_[target] = useless;
  return result;
}

AcyclicCounter::Result AcyclicCounter::descend(const Graph& graph, Vertex source,
                                               std::optional<RoundedDown> goal) {
  bool missed_no_path = true;
  path_.assign(1, {source, 0});
  while (true) {
    auto& [vertex, next] = path_.back();
    const auto heads = graph.neighbours(vertex);
    for (; next < heads.size() && state_[heads[next]] != not_visited; ++next) {
      if (state_[heads[next]] == on_path) state_[heads[next]] = on_cycle;
    }
    if (next < heads.size()) {
      meter_.spend(1);
      const Vertex head = heads[next++];
      state_[head] = on_path;
      path_.push_back({head, 0});
      continue;
    }

    meter_.spend(heads.size());
    const RoundedDown paths = paths_from(heads);
    if (vertex == source) {
      finished_.push_back({source, paths});
      path_.clear();
      return {paths, missed_no_path};
    }
    // The search's own path leads from the source to all of these, and shares no vertex with them.
    if (goal && paths >= *goal && !paths.exact()) return {paths, false};
    if (paths == RoundedDown()) {
      state_[vertex] = useless;
    } else {
      // A missed path has a last skipped arc, and the head of that has paths.
      if (state_[vertex] == on_cycle) missed_no_path = false;
      state_[vertex] = static_cast<Vertex>(finished_.size());
      finished_.push_back({vertex, paths});
    }
    path_.pop_back();
  }
}

RoundedDown AcyclicCounter::paths_from(std::span<const Vertex> heads) const {
  RoundedDown paths;
  for (const Vertex head : heads) {
    if (state_[head] < useless) paths += finished_[state_[head]].paths;
  }
  return paths;
}

Buffer<Vertex> AcyclicCounter::order() const {
  Buffer<Vertex> order;
  for (const Frame& frame : path_) order.push_back(frame.vertex);
  for (auto done = finished_.rbegin(); done != finished_.rend(); ++done) {
    order.push_back(done->vertex);
  }
  return order;
}

Count AcyclicCounter::count(const Graph& graph) {
  if (finished_.back().paths.exact()) return finished_.back().paths.to_count();

  // From the source's side, dropping each number once it is handed on: only the frontier of a long
  // graph holds big integers.
  for (Vertex index = 0; index + 1 < finished_.size(); ++index) {
    state_[finished_[index].vertex] = index;
  }
  Buffer<Count> paths_into(finished_.size());
  paths_into.back() = 1;
  for (; paths_into.size() > 1; paths_into.pop_back()) {
    const Vertex vertex = finished_[paths_into.size() - 1].vertex;
    state_[vertex] = useless;
    for (const Vertex head : graph.neighbours(vertex)) {
      meter_.spend(1 + mpz_size(paths_into.back().get_mpz_t()) / 8);
      if (state_[head] < useless) paths_into[state_[head]] += paths_into.back();
    }
  }
  state_[finished_.front().vertex] = useless;
  return paths_into.front();
}

}  // namespace stpaths
