// Runs a program, stage by stage.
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
