#pragma once

#include <cstdint>
#include <limits>

#include "schedule/tally.h"
#include "support/meter.h"

namespace stpaths {

// Counts paths and steps in machine words, and brings the tally up to date now and then.
// Adding one at a time, a 64-bit word lasts for centuries.
class PathCounter {
 public:
  PathCounter(Tally& tally, std::string_view method, Meter& meter)
      : tally_(tally),
        method_(method),
        meter_(meter),
        wanted_(tally.threshold().fits_ulong_p() ? tally.threshold().get_ui()
                                                 : std::numeric_limits<std::uint64_t>::max()) {}

  void add_step(std::uint64_t work) {
    work_ += work;
    if (++steps_ >= next_report_ || work_ >= work_between_reports) report();
  }

  // Returns whether that was enough.
  [[nodiscard]] bool add_path() {
    if (++paths_ < wanted_) return false;
    tally_.add_steps(steps_ - tally_.steps());
    return tally_.raise(paths_, method_);
  }

  // There are no more paths.
  void finish() {
    tally_.add_steps(steps_ - tally_.steps());
    tally_.settle(paths_, method_);
  }

 private:
  static constexpr std::uint64_t work_between_reports = 1 << 16;

  void report() {
    tally_.add_steps(steps_ - tally_.steps());
    tally_.raise(paths_, method_);
    next_report_ = tally_.next_report();
    meter_.spend(std::exchange(work_, 0));
  }

  Tally& tally_;
  std::string_view method_;
  Meter& meter_;
  std::uint64_t wanted_;
  std::uint64_t paths_ = 0;
  std::uint64_t steps_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_report_ = 0;
};

}  // namespace stpaths
