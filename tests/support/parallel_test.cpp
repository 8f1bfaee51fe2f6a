#include "support/parallel.h"

#include <gmock/gmock.h>

#include "stpaths/error.h"

namespace stpaths::testing {
namespace {

TEST(ParallelFor, RunsEachTaskOnce) {
  std::vector<int> runs(1000);
  parallel_for(runs.size(), 4, {}, [&](std::size_t index, unsigned worker) {
    EXPECT_LT(worker, 4U);
    ++runs[index];
  });
  EXPECT_THAT(runs, ::testing::Each(1));
}

TEST(ParallelFor, PassesOnAnException) {
  const auto task = [](std::size_t index, unsigned /*worker*/) {
    if (index == 77) throw Error("task 77");
  };
  EXPECT_THROW(parallel_for(100, 3, {}, task), Error);
}

TEST(ParallelFor, KeepsTheBudget) {
  const Budget spent{.deadline = Budget::Clock::now()};
  EXPECT_THROW(parallel_for(2, 2, spent, [](std::size_t, unsigned) { FAIL(); }), Stopped);
}

}  // namespace
}  // namespace stpaths::testing
