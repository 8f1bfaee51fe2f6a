// The keys that `batch` shares with `assess` and with `count`.
#pragma once

#include <nlohmann/json.hpp>

#include "cli/choices.h"
#include "cli/run.h"

namespace stpaths::cli {

inline Json assessment_json(const Assessment& result, const Count& threshold) {
  const std::string lower = result.lower.get_str();
  return {{"answer", name_of(result.answer, answers)},
          {"threshold", threshold.get_str()},
          {"lower", lower},
          {"upper", result.exact ? Json(lower) : Json()},
          {"exact", result.exact},
          {"steps", result.steps}};
}

inline Json count_json(const PathCount& result) {
  return {{"count", result.count ? Json(result.count->get_str()) : Json()},
          {"lower", result.lower.get_str()}};
}

}  // namespace stpaths::cli
