// A lower bound from exact counts. The graph is halved again and again, and the paths that go
// through the pieces one after another are counted, from the smallest pieces up for as long as that
// is feasible. Only the paths that cross a cut twice are lost, so the bound is close wherever cuts
// are small.
#pragma once

#include <deque>

#include "count/counter.h"

namespace stpaths {

class Pieces {
 public:
  // The task has ends that differ. Does all the cutting.
  Pieces(const Task& task, Meter& meter);

  void improve(Work allowance);

  // Only the whole is left to count.
  [[nodiscard]] bool exhausted() const { return ready_.empty(); }
  [[nodiscard]] const LengthPolynomial& paths() const { return pieces_.front().paths; }

 private:
  struct Piece {
    Task task;
    LengthPolynomial paths;  // Known so far.
    std::size_t parent = 0;
    std::size_t first_half = 0;  // The second follows it. 0: it was not cut.
    int halves_to_count = 0;
    bool outdated = false;
    Work spent = 0;
  };

  void cut(std::size_t index);
  void count_next(Work allowance);

  Meter& meter_;
  std::vector<Piece> pieces_;  // Each before its halves.
  std::deque<std::size_t> ready_;
  std::optional<Counter> counter_;  // Of the first that is ready.
  Work turn_spent_ = 0;
};

}  // namespace stpaths
