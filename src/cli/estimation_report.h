// What `estimate` and `kpaths` print.
#pragma once

#include "cli/commands.h"
#include "stpaths/estimate.h"

namespace stpaths::cli {

// What standard output has without --json.
enum class EstimateLine { value_alone, with_interval };

// `algorithm` is the choice as the user made it.
ExitCode report_estimation(const Estimation& result, std::string_view algorithm, EstimateLine line,
                           Run& run);

}  // namespace stpaths::cli
