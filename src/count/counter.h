// From a query to tasks for the engines, and from their results to the count.
#pragma once

#include <set>

#include "count/query.h"
#include "graph/subgraph.h"

namespace stpaths {

// Counts the task's paths bead by bead, and can pause. Lengths convolve along the bead string.
class Counter {
 public:
  // The ends may be equal, and the limit may be beyond every path.
  explicit Counter(Task task, Shard shard = {});

  Work advance(Work allowance);
  [[nodiscard]] bool finished() const { return beads_.empty(); }

  // Those found so far, without the ones that are too short: all of them, once finished.
  [[nodiscard]] LengthPolynomial paths();

  // For the bead at hand.
  [[nodiscard]] double forecast() const;
  [[nodiscard]] double next_step() const { return engine_ ? engine_->next_step() : 0; }

  // The engines that counted a bead, and the one that leads now.
  [[nodiscard]] std::string method() const;

 private:
  struct Piece {
    Buffer<Vertex> vertices;  // The entry first and the exit last. Empty: the whole graph.
    Length shortest = 0;
  };

  void split_into_beads();
  [[nodiscard]] Task task_for(const Piece& bead);
  Work start(const Task& task);
  void multiply(LengthPolynomial factor);

  Task task_;
  Shard shard_;
  Meter meter_;
  std::optional<SubgraphCopier> copier_;
  Length slack_ = endless;    // How much longer than its shortest a bead's path may be.
  std::vector<Piece> beads_;  // Those that are not counted yet, the largest first.
  std::vector<LengthPolynomial>
      factors_;  // Ever smaller, so that each product is of similar sizes.
  std::unique_ptr<Engine> engine_;
  std::set<std::string> methods_;
};

}  // namespace stpaths
