// Runs a program, in stages of a few passes.
//
// A stage leaves most sites alone, and two states that differ there can never merge in it. So a
// table is dealt into buckets by what it holds at those sites, and each bucket goes through the
// whole stage by itself: in the processor's cache, and on any thread, without a lock.
#pragma once

#include <memory>

#include "count/frontier/outline.h"
#include "count/frontier/program.h"

namespace stpaths {

class Sweep {
 public:
  virtual ~Sweep() = default;

  // Does at least one stage.
  virtual Work advance(Work allowance) = 0;

  [[nodiscard]] virtual const Program& program() const = 0;
  [[nodiscard]] virtual std::size_t passes_done() const = 0;
  [[nodiscard]] virtual ByLength paths() const = 0;

  // The states in the table at hand, and about how many the next stage will look at.
  [[nodiscard]] virtual std::size_t states() const = 0;
  [[nodiscard]] virtual double next_visits() const = 0;
};

std::unique_ptr<Sweep> make_sweep(const SizedTask& task, const Outline& outline, Program program,
                                  Meter& meter);

}  // namespace stpaths
