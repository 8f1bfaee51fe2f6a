// A quick orientation bound, from a greedy order of part of the graph.
//
// A greedy walk from the source orders the vertices as it goes, and each ordered vertex hands its
// paths on to its unordered neighbours. One path to the target, the spine, is held in reserve, so
// that the walk cannot cut the target off: whatever reaches the spine can follow it to the end.
// When the walk is stuck, it takes the spine's first vertex and goes on from there.
#include "bound/lower/probe.h"

#include <algorithm>

#include "graph/find_path.h"
#include "schedule/tuning.h"
#include "support/rounded_down.h"

namespace stpaths {
namespace {

class Probe {
 public:
  Probe(const Graph& graph, Buffer<Vertex> spine, Meter& meter)
      : graph_(graph),
        spine_(std::move(spine)),
        meter_(meter),
        state_(graph.vertex_count(), State::open),
        has_slot_(graph.vertex_count()),
        slot_(graph.vertex_count()) {
    for (const Vertex vertex : spine_) state_[vertex] = State::reserved;
  }

  RoundedDown run(RoundedDown goal) {
    complete_ = paths_into(spine_.front()) = RoundedDown(1);
    for (std::size_t i = 0; i + 1 < spine_.size() && continues(goal); ++i) {
      // These paths are in complete_ already, as going on along the spine.
      const RoundedDown paths = paths_into(spine_[i]);
      paths_into(spine_[i + 1]) += paths;
      hand_on(spine_[i], spine_[i + 1]);
      walk(goal);
    }
    return complete_;
  }

  // The vertices as they were closed, and then the rest of the spine.
  [[nodiscard]] Buffer<Vertex> order() const {
    Buffer<Vertex> order = closed_;
    std::ranges::copy_if(spine_, std::back_inserter(order),
                         [&](Vertex vertex) { return state_[vertex] == State::reserved; });
    return order;
  }

 private:
  enum class State : std::uint8_t { open, reserved, closed };

  [[nodiscard]] bool continues(RoundedDown goal) const {
    return complete_ < goal &&
           work_ < graph_.edge_count() / tuning::probe_divisor + tuning::least_probe_work;
  }

  void walk(RoundedDown goal) {
    while (!stack_.empty() && continues(goal)) {
      const Vertex vertex = stack_.back();
      stack_.pop_back();
      if (state_[vertex] == State::closed) continue;
      if (paths_into(vertex) < goal) {
        hand_on(vertex, vertex);
      } else if (reaches_spine(vertex)) {
        complete_ += paths_into(vertex);
      }
    }
  }

  // Closes the vertex. The open neighbour that then holds the most paths ends on top of the stack.
  void hand_on(Vertex vertex, Vertex except) {
    state_[vertex] = State::closed;
    closed_.push_back(vertex);
    work_ += graph_.neighbours(vertex).size();
    meter_.spend(1 + graph_.neighbours(vertex).size());
    const RoundedDown paths = paths_into(vertex);
    RoundedDown most;
    for (const Vertex next : graph_.neighbours(vertex)) {
      if (next == except || state_[next] == State::closed) continue;
      const RoundedDown arrived = paths_into(next) += paths;
      if (state_[next] == State::reserved) {
        complete_ += paths;
        continue;
      }
      stack_.push_back(next);
      if (arrived <= most) std::swap(stack_.back(), stack_[stack_.size() - 2]);
      most = std::max(most, arrived);
    }
  }

  // Closes all that it searches: if the spine is out of reach, none of that is of any use.
  bool reaches_spine(Vertex start) {
    Buffer<Vertex> queue{start};
    Buffer<Vertex> found_from{0};  // A place in the queue.
    state_[start] = State::closed;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      meter_.spend(1 + graph_.neighbours(queue[i]).size());
      for (const Vertex next : graph_.neighbours(queue[i])) {
        if (state_[next] == State::reserved) {
          const std::size_t end = closed_.size();
          for (std::size_t at = i; at != 0; at = found_from[at]) closed_.push_back(queue[at]);
          closed_.push_back(start);
          std::reverse(closed_.data() + end, closed_.data() + closed_.size());
          return true;
        }
        if (std::exchange(state_[next], State::closed) == State::closed) continue;
        queue.push_back(next);
        found_from.push_back(static_cast<Vertex>(i));
      }
    }
    return false;
  }

  RoundedDown& paths_into(Vertex vertex) {
    if (!has_slot_[vertex]) {
      has_slot_[vertex] = true;
      slot_[vertex] = static_cast<Vertex>(paths_.size());
      paths_.emplace_back();
    }
    return paths_[slot_[vertex]];
  }

  const Graph& graph_;
  Buffer<Vertex> spine_;
  Meter& meter_;
  Buffer<State> state_;
  // Only the vertices that we meet get a place in paths_, and only their pages of slot_ are used.
  std::vector<bool> has_slot_;
  Buffer<Vertex> slot_;
  Buffer<RoundedDown> paths_;
  Buffer<Vertex> stack_;
  Buffer<Vertex> closed_;
  RoundedDown complete_;  // The paths that end on what is left of the spine.
  EdgeIndex work_ = 0;
};

}  // namespace

void probe(const Problem& problem, Tally& tally) {
  Meter meter(problem.budget());
  Buffer<Vertex> spine = find_path(problem.graph(), problem.source(), problem.target(), meter);
  if (spine.empty()) return tally.settle(0, "a search from the source");
  Probe walk(problem.graph(), std::move(spine), meter);
  const RoundedDown paths = walk.run(RoundedDown::ceiling(tally.threshold()));
  tally.raise(paths.to_count(), "the orientation bound", problem, [&] { return walk.order(); });
}

}  // namespace stpaths
