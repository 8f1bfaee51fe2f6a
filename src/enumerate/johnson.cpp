// Johnson, "Finding all the elementary circuits of a directed graph" (1975), for paths. A vertex
// from which the search failed stays blocked until a neighbour of it is freed, so the time between
// two paths is linear. A step extends the path.
#include "enumerate/enumerate.h"
#include "enumerate/path_counter.h"

namespace stpaths {
namespace {

class Johnson {
 public:
  explicit Johnson(const Problem& problem)
      : problem_(problem), backward_(problem.backward()), marks_(problem.graph().vertex_count()) {}

  void run(PathCounter& counter) {
    const Vertex target = problem_.target();
    Buffer<Frame> path;
    Frame frame = enter(problem_.source());
    while (true) {
      if (frame.untried.empty()) {
        if (path.empty()) return counter.finish();
        leave(frame);
        path.back().found |= frame.found;
        frame = path.back();
        path.pop_back();
        continue;
      }
      const Vertex next = frame.untried.front();
      frame.untried = frame.untried.subspan(1);
      if (next == target) {
        frame.found = true;
        if (counter.add_path()) return;
      } else if (marks_[next].state == State::free) {
        path.push_back(frame);
        frame = enter(next);
        counter.add_step(1 + frame.untried.size());
      }
    }
  }

 private:
  enum class State : std::uint8_t { free, on_path, blocked };

  struct Marks {
    State state = State::free;
    // Stands for Johnson's list B(v), which holds just the blocked vertices with an arc to v.
    bool awaited = false;
  };

  struct Frame {
    Vertex vertex;
    bool found;
    std::span<const Vertex> untried;
  };

  Frame enter(Vertex vertex) {
    marks_[vertex].state = State::on_path;
    return {vertex, false, problem_.graph().neighbours(vertex)};
  }

  void leave(const Frame& frame) {
    if (frame.found) return unblock(frame.vertex);
    marks_[frame.vertex].state = State::blocked;
    for (const Vertex next : problem_.graph().neighbours(frame.vertex)) marks_[next].awaited = true;
  }

  void unblock(Vertex vertex) {
    marks_[vertex].state = State::free;
    while (true) {
      if (std::exchange(marks_[vertex].awaited, false)) {
        for (const Vertex tail : backward_.neighbours(vertex)) {
          if (marks_[tail].state != State::blocked) continue;
          marks_[tail].state = State::free;
          freed_.push_back(tail);
        }
      }
      if (freed_.empty()) return;
      vertex = freed_.back();
      freed_.pop_back();
    }
  }

  const Problem& problem_;
  Graph backward_;
  Buffer<Marks> marks_;
  Buffer<Vertex> freed_;
};

}  // namespace

void enumerate_johnson(const Problem& problem, Tally& tally) {
  Meter meter(problem.budget());
  PathCounter counter(tally, "Johnson's algorithm", meter);
  Johnson(problem).run(counter);
}

}  // namespace stpaths
