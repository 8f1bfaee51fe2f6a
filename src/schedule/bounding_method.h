// A method that narrows the bounds in a tally, one step a turn.
#pragma once

#include "schedule/method.h"
#include "schedule/tally.h"

namespace stpaths {

class BoundingMethod : public Method {
 public:
  // The problem is reduced, and is not trivial.
  BoundingMethod(Problem problem, Tally& tally)
      : problem_(std::move(problem)), tally_(tally), meter_(problem_.budget()) {}

  Work advance(Work allowance) final {
    const Work before = meter_.spent();
    tally_.add_steps(1);
    improve(allowance);
    return meter_.spent() - before;
  }

 protected:
  // Spends its work on the meter. All that is costly to set up waits for the first call.
  virtual void improve(Work allowance) = 0;

  [[nodiscard]] double edges() const { return static_cast<double>(problem_.graph().edge_count()); }

  // NOLINTBEGIN(readability-identifier-naming): private to each method.
  Problem problem_;
  Tally& tally_;
  Meter meter_;
  // NOLINTEND(readability-identifier-naming)
};

}  // namespace stpaths
