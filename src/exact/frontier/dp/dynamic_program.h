// Runs a decomposition, stage by stage.
#pragma once

#include <memory>

#include "exact/frontier/decomposition/indexed_kernel.h"
#include "exact/frontier/decomposition/nice_decomposition.h"

namespace stpaths::frontier {

class DynamicProgram {
 public:
  virtual ~DynamicProgram() = default;

  // Does at least one stage.
  virtual Work advance(Work allowance) = 0;

  [[nodiscard]] virtual const NiceDecomposition& decomposition() const = 0;
  [[nodiscard]] virtual std::size_t nodes_done() const = 0;
  [[nodiscard]] virtual LengthPolynomial paths() const = 0;

  // The states in the table at hand, and about how many the next stage will look at.
  [[nodiscard]] virtual std::size_t states() const = 0;
  [[nodiscard]] virtual double next_visits() const = 0;
};

std::unique_ptr<DynamicProgram> make_dynamic_program(const SizedTask& task,
                                                     const IndexedKernel& kernel,
                                                     NiceDecomposition decomposition, Meter& meter);

}  // namespace stpaths::frontier
