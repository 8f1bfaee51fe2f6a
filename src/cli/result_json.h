// The keys that `batch` shares with `assess` and with `count`.
#pragma once

#include <nlohmann/json.hpp>

#include "cli/choices.h"
#include "cli/run.h"

namespace stpaths::cli {

inline Json assessment_json(std::string_view answer, const std::optional<Count>& threshold,
                            const Count& lower, bool exact, std::uint64_t steps) {
  const std::string digits = lower.get_str();
  return {{"answer", answer}, {"threshold", threshold ? Json(threshold->get_str()) : Json()},
          {"lower", digits},  {"upper", exact ? Json(digits) : Json()},
          {"exact", exact},   {"steps", steps}};
}

inline Json count_json(const Count& lower, bool exact) {
  const std::string digits = lower.get_str();
  return {{"count", exact ? Json(digits) : Json()}, {"lower", digits}};
}

}  // namespace stpaths::cli
