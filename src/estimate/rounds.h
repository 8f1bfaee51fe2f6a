// Independent rounds of sampling on all cores, with a result that does not depend on how many.
#pragma once

#include <functional>
#include <vector>

#include "estimate/statistics.h"
#include "support/meter.h"

namespace stpaths::estimation {

// What one core can do before the deadline, if there is one.
std::optional<double> work_until_deadline(const Budget& budget);

struct Rounds {
  std::vector<Moments> factors;  // Empty if no round was finished.
  std::optional<StopReason> stopped{};

  [[nodiscard]] std::uint64_t count() const { return factors.empty() ? 0 : factors[0].count(); }
};

// Returns one value for each factor of the estimate.
using Round = std::function<std::vector<Real>(std::uint64_t index, Meter& meter)>;

// If the budget ends, only the rounds before the first unfinished one are kept: keeping whichever
// are done would favour the quick ones.
Rounds run_rounds(std::uint64_t count, const Budget& budget, const Round& round);

}  // namespace stpaths::estimation
