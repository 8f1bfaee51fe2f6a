#include "estimate/rounds.h"

#include <algorithm>

#include "support/parallel.h"

namespace stpaths::estimation {

std::optional<double> work_until_deadline(const Budget& budget) {
  if (!budget.deadline) return std::nullopt;
  const std::chrono::duration<double> left = *budget.deadline - Budget::Clock::now();
  return std::max(1.0, left.count() * tuning::work_per_second);
}

Rounds run_rounds(std::uint64_t count, const Budget& budget, const Round& round) {
  const unsigned workers = thread_count(budget);
  const std::uint64_t wave_size = tuning::rounds_per_thread_in_wave * workers;
  Rounds rounds;
  while (rounds.count() < count && !rounds.stopped) {
    const std::uint64_t first = rounds.count();
    std::vector<std::vector<Real>> wave(std::min(wave_size, count - first));
    rounds.stopped = run_until_stopped([&] {
      parallel_for(wave.size(), workers, budget, [&](std::size_t index, unsigned /*worker*/) {
        Meter meter(budget);
        wave[index] = round(first + index, meter);
      });
    });
    for (const std::vector<Real>& values : wave) {
      if (values.empty()) break;
      rounds.factors.resize(values.size());
      for (std::size_t i = 0; i < values.size(); ++i) rounds.factors[i].add(values[i]);
    }
  }
  return rounds;
}

}  // namespace stpaths::estimation
