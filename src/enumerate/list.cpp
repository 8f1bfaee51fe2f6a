// Lists paths by backtracking that takes a step only when it holds a whole way on to the target,
// within the maximum length. It follows that way at once, and tries the other branches as it
// returns. So at most one search per arc lies between two paths, and nothing learnt under one
// prefix is trusted under another, which is where Johnson's blocking fails under a limit.
//
// A minimum length makes dead ends NP-hard to foresee. While the way in hand is too short, the
// search goes step by step, away from the target first, for as long as there may be room.
#include "enumerate/list.h"

#include <algorithm>

#include "enumerate/bidirectional_search.h"
#include "enumerate/length_feasibility.h"
#include "schedule/tuning.h"

namespace stpaths {
namespace {

// The same graph, with the neighbours that are farthest from the target first in each row.
Graph farthest_first(const Graph& graph, const BidirectionalSearch& ways, Meter& meter) {
  const auto append_row = [&](Vertex tail, Buffer<Vertex>& heads) {
    const auto row = graph.neighbours(tail);
    meter.spend(1 + row.size());
    const auto first = heads.insert(heads.end(), row.begin(), row.end());
    std::ranges::sort(first, heads.end(), std::greater(),
                      [&](Vertex head) { return std::pair(ways.distance(head), head); });
  };
  return graph_by_rows(graph.vertex_count(), graph.direction(), arc_count(graph), append_row);
}

class Lister {
 public:
  Lister(const Problem& problem, Meter& meter)
      : problem_(problem),
        graph_(problem.graph()),
        shortest_(problem.min_length()),
        longest_(problem.longest()),
        meter_(meter),
        ways_(problem, meter),
        frames_(graph_.vertex_count()),
        path_(graph_.vertex_count()) {
    if (shortest_ <= ways_.distance(problem.source())) return;
    feasibility_.emplace(problem, ways_, meter);
    graph_ = farthest_first(graph_, ways_, meter);
  }

  void run(const PathVisitor& visit, const std::function<void()>& pulse) {
    std::uint64_t next_pulse = 0;
    push(problem_.source(), no_vertex);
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
        next_pulse = meter_.spent() + tuning::work_between_pulses;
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
    path_[size_] = problem_.input_vertex(tail);
    frames_[size_++] = {tail, followed, heads.data(), heads.data() + heads.size()};
  }

  // Returns whether that completed a path. The target ends it, but gets no frame.
  bool branch_to(Vertex next) {
    const auto way = ways_.find(next, longest_ - size_);
    if (way.empty()) return false;
    if (size_ + way.size() <= shortest_) {
      if (way.size() > 1 && feasibility_->may_hold(next, shortest_ - size_)) push(next, no_vertex);
      return false;
    }
    for (std::size_t i = 1; i < way.size(); ++i) push(way[i - 1], way[i]);
    path_[size_] = problem_.input_vertex(problem_.target());
    meter_.spend(size_ / 8);
    return true;
  }

  const Problem& problem_;
  Graph graph_;
  Length shortest_;
  Length longest_;
  Meter& meter_;
  BidirectionalSearch ways_;
  std::optional<LengthFeasibility> feasibility_;  // Set if any path is too short.
  Buffer<Frame> frames_;
  Buffer<Vertex> path_;  // In the input's numbers.
  Length size_ = 0;
};

}  // namespace

void list_paths(const Problem& problem, const PathVisitor& visit,
                const std::function<void()>& pulse) {
  if (!problem.trivial_count()) {
    Meter meter(problem.budget());
    Lister(problem, meter).run(visit, pulse);
  } else if (problem.trivial_count() == 1U) {
    visit(std::array{problem.input_vertex(problem.source())});
  }
}

}  // namespace stpaths
