// When no cheap bound decides a query, better orders, partial counts and the exact engines take
// turns, so the answer never comes much later than the best of them would give it.
#pragma once

#include "assess/provers.h"

namespace stpaths {

class Portfolio {
 public:
  // The task has ends that differ.
  explicit Portfolio(ReducedTask task);
  Portfolio(const Portfolio&) = delete;
  Portfolio& operator=(const Portfolio&) = delete;
  ~Portfolio() = default;

  // Proves the upper bound, which only an exact count improves on.
  void cap(Tally& tally);
  [[nodiscard]] bool capped() const { return capped_; }

  // The upper bound comes after a few milliseconds, so that a small graph gets an exact `no`.
  // A prover that runs out of memory leaves. Throws std::bad_alloc if it was the last.
  void take_turn(Tally& tally);

  // When the next turn is due, as the work that a prover with a share of 1 has had by then.
  [[nodiscard]] double due_at() const { return due_at(*next()); }

 private:
  struct Member {
    std::unique_ptr<Prover> prover;
    Work spent = 0;
  };

  [[nodiscard]] static double due_at(const Member& member);
  [[nodiscard]] std::vector<Member>::const_iterator next() const;

  ReducedTask task_;
  std::vector<Member> members_;
  Work spent_ = 0;
  bool capped_ = false;
};

}  // namespace stpaths
