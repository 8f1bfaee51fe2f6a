// Lists paths by backtracking that takes a step only when it holds a whole way on to the target,
// within the maximum length. It follows that way at once, and tries the other branches as it
// returns. So at most one search per arc lies between two paths, and nothing learnt under one
// prefix is trusted under another, which is where Johnson's blocking fails under a limit.
//
// A minimum length makes dead ends NP-hard to foresee. While the way in hand is too short, the
// search goes step by step, away from the target first, for as long as there may be room.
#include "enumerate/list.h"

#include <algorithm>

#include "enumerate/room.h"
#include "enumerate/way_finder.h"
#include "graph/rows.h"
#include "reduce/constrain.h"

namespace stpaths {
namespace {

// The same graph, with the neighbours that are farthest from the target first in each row.
Graph farthest_first(const Graph& graph, const WayFinder& ways, Meter& meter) {
  Graph::Rows rows;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    const auto heads = graph.neighbours(tail);
    meter.spend(1 + heads.size());
    rows.offsets.push_back(rows.heads.size());
    const auto row = rows.heads.insert(rows.heads.end(), heads.begin(), heads.end());
    std::sort(row, rows.heads.end(), [&](Vertex left, Vertex right) {
      return std::pair(ways.distance(left), left) > std::pair(ways.distance(right), right);
    });
  }
  rows.offsets.push_back(rows.heads.size());
  return {std::move(rows), graph.direction()};
}

class Lister {
 public:
  Lister(const Pruned& instance, Length shortest, Length longest, Meter& meter)
      : instance_(instance),
        graph_(instance.graph),
        shortest_(shortest),
        longest_(longest),
        meter_(meter),
        ways_(instance, meter),
        frames_(graph_.vertex_count()),
        path_(graph_.vertex_count()) {
    if (shortest <= ways_.distance(instance.source)) return;
    room_.emplace(instance, ways_, meter);
    graph_ = farthest_first(graph_, ways_, meter);
  }

  void run(const PathVisitor& visit, const std::function<void()>& pulse) {
    constexpr std::uint64_t work_between_pulses = 1 << 20;
    std::uint64_t next_pulse = 0;
    push(instance_.source, no_vertex);
    while (size_ > 0) {
      Frame& frame = frames_[size_ - 1];
      if (frame.untried == frame.end) {
        ways_.release(frame.vertex);
        --size_;
        continue;
      }
      const Vertex next = *frame.untried++;
      if (next == frame.followed || ways_.taken(next)) continue;
      if (size_ + ways_.distance(next) > longest_) continue;
      if (branch_to(next) && !visit({path_.data(), size_ + 1})) return;
      if (pulse && meter_.spent() >= next_pulse) {
        next_pulse = meter_.spent() + work_between_pulses;
        pulse();
      }
    }
  }

 private:
  struct Frame {
    Vertex vertex;
    Vertex followed;  // The neighbour that was tried out of turn.
    const Vertex* untried;
    const Vertex* end;
  };

  void push(Vertex tail, Vertex followed) {
    const auto heads = graph_.neighbours(tail);
    meter_.spend(1 + heads.size());
    ways_.take(tail);
    path_[size_] = instance_.original[tail];
    frames_[size_++] = {tail, followed, heads.data(), heads.data() + heads.size()};
  }

  // Returns whether that completed a path. The target ends it, but gets no frame.
  bool branch_to(Vertex next) {
    const auto way = ways_.find(next, longest_ - size_);
    if (way.empty()) return false;
    if (size_ + way.size() <= shortest_) {
      if (way.size() > 1 && room_->may_hold(next, shortest_ - size_)) push(next, no_vertex);
      return false;
    }
    for (std::size_t i = 1; i < way.size(); ++i) push(way[i - 1], way[i]);
    path_[size_] = instance_.original[instance_.target];
    meter_.spend(size_ / 8);
    return true;
  }

  const Pruned& instance_;
  Graph graph_;
  Length shortest_;
  Length longest_;
  Meter& meter_;
  WayFinder ways_;
  std::optional<Room> room_;  // Set if any path is too short.
  Buffer<Frame> frames_;
  Buffer<Vertex> path_;  // In the input's numbers.
  Length size_ = 0;
};

}  // namespace

void list_paths(const Graph& graph, const PathQuery& query, const PathVisitor& visit,
                const Budget& budget, const std::function<void()>& pulse) {
  const Constraints& constraints = query.constraints;
  check_vertices(graph, Edge{query.source, query.target}, constraints);
  check_budget(budget);
  const auto is_end = [&](Vertex vertex) {
    return vertex == query.source || vertex == query.target;
  };
  if (std::ranges::any_of(constraints.avoid, is_end)) return;
  if (query.source == query.target) {
    if (constraints.min_length == 0) visit({&query.source, 1});
    return;
  }

  Meter meter(budget);
  const Pruned kept = prune({avoiding(graph, constraints.avoid, meter), query.source, query.target},
                            PruneMethod::automatic, meter);
  if (kept.original.empty()) return;
  const std::uint64_t longest =
      std::min(constraints.max_length.value_or(endless), kept.original.size() - 1);
  if (constraints.min_length > longest) return;
  Lister(kept, static_cast<Length>(constraints.min_length), static_cast<Length>(longest), meter)
      .run(visit, pulse);
}

void list_paths(const Graph& graph, const PathQuery& query, const PathVisitor& visit,
                const Budget& budget) {
  list_paths(graph, query, visit, budget, {});
}

}  // namespace stpaths
