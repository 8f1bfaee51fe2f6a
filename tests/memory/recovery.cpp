// A lack of memory at any moment ends in the right answer or in true bounds, and mostly in the
// answer. This is a program of its own, because it replaces operator new.
#include <gtest/gtest.h>

#include <cstdlib>
#include <new>

#include "common/graphs.h"
#include "stpaths/assess.h"

namespace {

// Small allocations are left alone: a real limit is nearly always met by a table that grows.
constexpr std::size_t least_refused_bytes = 4096;
thread_local std::uint64_t large_allocations = 0;
thread_local std::uint64_t refused_allocation = 0;  // Counted from 1.

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  const bool refused = bytes >= least_refused_bytes && ++large_allocations == refused_allocation;
  void* const memory = refused ? nullptr : std::malloc(bytes);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

// A sanitizer's own version of this one would not call the one above.
void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(bytes);
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}

namespace stpaths::testing {
namespace {

constexpr Budget one_thread{.threads = 1};
constexpr Vertex side = 7;
constexpr Edge corners{0, (side * side) - 1};
constexpr unsigned long corner_paths = 575780564;  // OEIS A007764.

// Refuses one allocation in each run, at even steps through those of an undisturbed run.
// `solve` returns whether it came to an end. Gives the share of the runs that did so after a
// refusal.
template <class Solve>
double share_that_recovers(const Solve& solve) {
  constexpr std::uint64_t runs = 40;
  large_allocations = 0;
  EXPECT_TRUE(solve());
  const std::uint64_t allocations = large_allocations;
  double recovered = 0;
  for (std::uint64_t run = 0; run < runs; ++run) {
    const std::uint64_t refused = 1 + run * allocations / runs;
    SCOPED_TRACE("allocation " + std::to_string(refused));
    large_allocations = 0;
    refused_allocation = refused;
    recovered += solve() && large_allocations >= refused ? 1 : 0;
    refused_allocation = 0;
  }
  return recovered / runs;
}

TEST(LackOfMemory, ACountGoesOn) {
  const Graph graph = grid(side, side).graph;
  const auto solve = [&] {
    const PathCount result = count_paths(graph, {.ends = corners}, one_thread);
    EXPECT_LE(result.lower, corner_paths);
    EXPECT_TRUE(result.stopped ? result.stopped == StopReason::memory && !result.count
                               : result.count == corner_paths);
    return !result.stopped;
  };
  EXPECT_GT(share_that_recovers(solve), 0.75);
}

TEST(LackOfMemory, APartOfACountStopsRatherThanChangeItsPlan) {
  const Graph graph = grid(side, side).graph;
  const CountQuery query{.ends = corners, .shard = {1, 2}};
  const Count part = count_paths(graph, query, one_thread).count.value();
  const auto solve = [&] {
    const PathCount result = count_paths(graph, query, one_thread);
    EXPECT_TRUE(result.stopped ? result.stopped == StopReason::memory : result.count == part);
    return !result.stopped;
  };
  EXPECT_LT(share_that_recovers(solve), 1);
}

TEST(LackOfMemory, AnAssessmentGoesOn) {
  const Graph graph = grid(side, side).graph;
  const auto solve = [&] {
    const Assessment result = assess(graph, {corners.from, corners.to, corner_paths}, one_thread);
    EXPECT_LE(result.lower, corner_paths);
    EXPECT_TRUE(result.stopped ? result.stopped == StopReason::memory
                               : result.answer == Answer::yes);
    return !result.stopped;
  };
  EXPECT_GT(share_that_recovers(solve), 0.5);
}

}  // namespace
}  // namespace stpaths::testing
