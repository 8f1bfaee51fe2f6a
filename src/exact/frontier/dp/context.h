// A decomposition with all that its threads need to run it.
#pragma once

#include <map>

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

  // At most one of the two has a series.
  Factor& operator*=(const Factor& other) {
    length += other.length;
    ops_taken |= other.ops_taken;
    times *= other.times;
    if (other.series != nullptr) series = other.series;
    return *this;
  }
};

struct Context {
  Context(const SizedTask& task, const IndexedKernel& kernel, NiceDecomposition plan, Meter& meter);
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() = default;

  // Whether a path can have the ends that Layout::endpoints() holds.
  [[nodiscard]] bool allows_endpoints(unsigned endpoints) const {
    return directed ? (endpoints & ~(1U + Layout::a_finish)) == 0 : endpoints <= 2;
  }

  NiceDecomposition decomposition;
  Layout layout;
  SeriesArithmetic arithmetic;
  bool directed;
  bool all_pairs;
  Length unit;
  Length longest;
  std::vector<FrontierDistances> distances;  // By node. Empty without a limit.
  std::vector<Factor> factors;               // By weight.

 private:
  std::map<WeightedKernel::WeightId, OwnedSeries> series_;
};

}  // namespace stpaths::frontier
