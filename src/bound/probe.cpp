// A greedy walk from the source orders the vertices as it goes, and each ordered vertex hands its
// paths on to its unordered neighbours. Once one of those holds enough, a single way from there to
// the target, through unordered vertices, extends them all to simple paths of the graph.
#include "bound/probe.h"

#include <algorithm>

#include "graph/rows.h"

namespace stpaths {
namespace {

class Probe {
 public:
  Probe(const Instance& instance, Meter& meter)
      : instance_(instance),
        meter_(meter),
        closed_(instance.graph.vertex_count()),
        reserved_(instance.graph.vertex_count()),
        slot_(instance.graph.vertex_count()) {}

  RoundedDown run(RoundedDown goal) {
    reserved_[instance_.target] = true;
    const Vertex last = search_from(instance_.source);
    if (last == no_vertex) return {};
    reserve_approach(last);
    closed_.assign(closed_.size(), false);
    return walk(goal);
  }

 private:
  // Breadth-first search through open vertices, closing them. Returns the first one that is next
  // to a reserved vertex. If there is none, they are all useless and rightly stay closed.
  Vertex search_from(Vertex start) {
    queue_.assign(1, start);
    closed_[start] = true;
    for (std::size_t next = 0; next < queue_.size(); ++next) {
      const Vertex vertex = queue_[next];
      meter_.spend(1 + instance_.graph.neighbours(vertex).size());
      for (const Vertex head : instance_.graph.neighbours(vertex)) {
        if (reserved_[head]) return vertex;
        if (closed_[head]) continue;
        closed_[head] = true;
        slot_[head] = vertex;
        queue_.push_back(head);
      }
    }
    return no_vertex;
  }

  // Keeps the walk off the second half of a shortest path. It would otherwise often use up the
  // one hub that the target hangs from.
  void reserve_approach(Vertex last) {
    std::size_t length = 0;
    for (Vertex vertex = last; vertex != instance_.source; vertex = slot_[vertex]) ++length;
    for (length = (length + 1) / 2; length > 0; --length, last = slot_[last])
      reserved_[last] = true;
  }

  RoundedDown& paths_into(Vertex vertex) {
    if (!has_arrival_[vertex]) {
      has_arrival_[vertex] = true;
      slot_[vertex] = static_cast<Vertex>(arrivals_.size());
      arrivals_.emplace_back();
    }
    return arrivals_[slot_[vertex]];
  }

  RoundedDown walk(RoundedDown goal) {
    has_arrival_.resize(closed_.size());
    paths_into(instance_.source) = RoundedDown(1);
    stack_.assign(1, instance_.source);
    const EdgeIndex allowance = instance_.graph.edge_count() / 8 + (1 << 16);
    for (EdgeIndex work = 0; !stack_.empty() && work < allowance && complete_ < goal;) {
      const Vertex vertex = stack_.back();
      stack_.pop_back();
      if (closed_[vertex]) continue;
      const RoundedDown paths = paths_into(vertex);
      if (paths < goal) {
        hand_on(vertex, paths);
        work += instance_.graph.neighbours(vertex).size();
      } else if (search_from(vertex) != no_vertex) {
        complete_ += paths;
      }
    }
    return std::max(complete_, RoundedDown(1));
  }

  // The neighbour that then holds the most paths ends on top of the stack.
  void hand_on(Vertex vertex, RoundedDown paths) {
    closed_[vertex] = true;
    meter_.spend(1 + instance_.graph.neighbours(vertex).size());
    RoundedDown most;
    for (const Vertex head : instance_.graph.neighbours(vertex)) {
      if (reserved_[head]) {
        complete_ += paths;
      } else if (!closed_[head]) {
        const RoundedDown arrived = paths_into(head) += paths;
        stack_.push_back(head);
        if (arrived > most) {
          most = arrived;
        } else {
          std::swap(stack_.back(), stack_[stack_.size() - 2]);
        }
      }
    }
  }

  const Instance& instance_;
  Meter& meter_;
  std::vector<bool> closed_;
  std::vector<bool> reserved_;  // Each has a path to the target through reserved vertices.
  std::vector<bool> has_arrival_;
  // Uninitialized, so that only the pages of the vertices that we meet cost anything. A search
  // keeps each vertex's predecessor here, and the walk its index in arrivals_.
  Buffer<Vertex> slot_;
  Buffer<RoundedDown> arrivals_;
  Buffer<Vertex> queue_;
  Buffer<Vertex> stack_;
  RoundedDown complete_;  // Paths that have reached a reserved vertex.
};

}  // namespace

RoundedDown probe(const Instance& instance, RoundedDown goal, Meter& meter) {
  return Probe(instance, meter).run(goal);
}

}  // namespace stpaths
