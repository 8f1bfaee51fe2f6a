#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "stpaths/count.h"

namespace stpaths {

// What has been proved about the number of paths so far. Engines write to it as they go, so the
// best bound survives when the budget stops them.
class Tally {
 public:
  using Observer = std::function<void(std::uint64_t steps, const Count& lower)>;

  explicit Tally(Count threshold, Observer observer = {});

  // Names the method that is at work from now on. The text must outlive the tally.
  void begin(std::string_view method) { working_method_ = method; }

  void add_steps(std::uint64_t steps) { steps_ += steps; }

  // There are at least `lower` paths. Returns whether the threshold is reached.
  bool raise(const Count& lower);

  // There are at most `upper` paths.
  void cap(const Count& upper);

  // There are exactly `count` paths.
  void settle(const Count& count);

  [[nodiscard]] bool reached() const { return lower_ >= threshold_; }
  [[nodiscard]] bool decided() const { return reached() || (upper_ && *upper_ < threshold_); }
  [[nodiscard]] const Count& threshold() const { return threshold_; }
  [[nodiscard]] const Count& lower() const { return lower_; }
  [[nodiscard]] const std::optional<Count>& upper() const { return upper_; }
  [[nodiscard]] bool exact() const { return upper_ == lower_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::string_view method() const { return method_; }

  // The step at which the observer next wants to hear of the bound.
  [[nodiscard]] std::uint64_t next_report() const { return next_report_; }

 private:
  Count threshold_;
  Observer observer_;
  Count lower_ = 0;
  std::optional<Count> upper_;
  std::uint64_t steps_ = 0;
  std::uint64_t next_report_ = 0;
  std::string_view working_method_;
  std::string_view method_;
};

}  // namespace stpaths
