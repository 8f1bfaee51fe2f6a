// classicBCC (Punzi et al., SDM 2023, section 4) counts paths one at a time, by the recursion of
// Birmelé et al. Each step finds the bead string from the end of the path, and branches on the
// neighbours inside it, so no branch is a dead end. A branch is a vertex and a prefix of one array.
#include <algorithm>

#include "enumerate/enumerate.h"
#include "enumerate/path_counter.h"
#include "graph/rows.h"
#include "problem/beads.h"

namespace stpaths {
namespace {

class ClassicBcc {
 public:
  ClassicBcc(const Problem& problem, Meter& meter)
      : network_(problem.bidirectional()),
        target_(problem.target()),
        finder_(problem.graph(), meter),
        usable_(problem.graph().vertex_count()),
        vertices_(all_vertices(problem.graph().vertex_count())) {
    branches_.push_back({problem.source(), without(vertices_, target_).size()});
  }

  void run(PathCounter& counter) {
    while (!branches_.empty()) {
      const Branch branch = branches_.back();
      branches_.pop_back();
      counter.add_step(1);
      if (follow(branch) && counter.add_path()) return;
    }
    counter.finish();
  }

 private:
  // A path that has come to `vertex` and may go on through a prefix of vertices_. Deeper steps
  // only reorder that prefix.
  struct Branch {
    Vertex vertex;
    std::size_t usable_count;
  };

  // Returns true if the branch holds just one path. Otherwise it is replaced by its children.
  bool follow(Branch branch) {
    if (branch.vertex == target_) return true;
    const auto vertices = std::span(vertices_).first(branch.usable_count);
    const auto beads = finder_.string(network_, vertices, branch.vertex, target_);
    const auto fork = std::ranges::find_if_not(beads, &Bead::is_bridge);
    if (fork == beads.end()) return !beads.empty();

    // Beads lie in `vertices` in their own order, so swapping them to the front harms no later one.
    const Vertex fork_vertex = fork->entries().front();
    usable_.assign(fork->inner);
    usable_.insert(fork->exit);
    std::size_t count = 0;
    for (const Bead& bead : std::span(fork, beads.end())) {
      for (Vertex& vertex : bead.inner) {
        if (vertex != fork_vertex) std::swap(vertex, vertices[count++]);
      }
    }
    for (const Vertex next : network_.forward.neighbours(fork_vertex)) {
      if (usable_.contains(next)) branches_.push_back({next, count});
    }
    return false;
  }

  BidirectionalGraph network_;
  Vertex target_;
  BeadFinder finder_;
  VertexSet usable_;
  Buffer<Vertex> vertices_;
  Buffer<Branch> branches_;
};

}  // namespace

void enumerate_classic_bcc(const Problem& problem, Tally& tally) {
  Meter meter(problem.budget());
  PathCounter counter(tally, "classicBCC", meter);
  ClassicBcc(problem, meter).run(counter);
}

}  // namespace stpaths
