// What the threads of the DP share: the decomposition, the layout of a state, and the weights.
#pragma once

#include <memory>

#include "exact/frontier/decomposition/indexed_kernel.h"
#include "exact/frontier/dp/series.h"
#include "exact/frontier/mate/mate_array.h"
#include "exact/frontier/pruning/frontier_distances.h"

namespace stpaths::frontier {

// What a choice multiplies a series by.
struct Factor {
  Length length = 0;
  std::uint32_t ops_taken = 0;  // The links that were used, by their places in the node.
  std::int64_t times = 1;
  const OwnedSeries* series = nullptr;

  Factor& operator*=(const Factor& other) {
    assert(series == nullptr || other.series == nullptr);
    length += other.length;
    ops_taken |= other.ops_taken;
    times *= other.times;
    if (other.series != nullptr) series = other.series;
    return *this;
  }
};

struct Context {
  Context(const Problem& problem, const IndexedKernel& kernel, NiceDecomposition plan, Meter& meter)
      : decomposition(std::move(plan)),
        layout(decomposition, problem),
        arithmetic(problem.integers(), kernel.stride),
        unit(problem.unit()),
        longest(problem.longest()) {
    restrict_to_part(decomposition, problem.settings.shard);
    if (problem.limited()) distances = distances_after_nodes(decomposition, kernel, meter);
    for (const LengthPolynomial& weight : kernel.weights) {
      meter.spend(weight.bulk());
      if (weight.empty()) {
        factors.push_back({.times = 0});
      } else if (is_small_monomial(weight)) {
        factors.push_back(
            {.length = weight.shortest(), .times = weight[weight.shortest()].get_si()});
      } else {
        series_.push_back(std::make_unique<OwnedSeries>(arithmetic.convert(weight)));
        factors.push_back({.series = series_.back().get()});
      }
    }
  }

  NiceDecomposition decomposition;
  Layout layout;
  SeriesArithmetic arithmetic;
  Length unit;
  Length longest;
  std::vector<FrontierDistances> distances;  // By node. Empty without a limit.
  std::vector<Factor> factors;               // By weight.

 private:
  std::vector<std::unique_ptr<OwnedSeries>> series_;  // What the factors point to.
};

}  // namespace stpaths::frontier
