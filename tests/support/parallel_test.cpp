#include "support/parallel.h"

#include <gmock/gmock.h>

#include <latch>
#include <set>
#include <thread>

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

TEST(ParallelFor, KeepsItsThreadsAndMayBeNested) {
  std::set<std::thread::id> threads;
  for (int loop = 0; loop < 50; ++loop) {
    std::mutex mutex;
    std::latch both(2);
    std::atomic<int> inner = 0;
    parallel_for(2, 2, {}, [&](std::size_t /*index*/, unsigned /*worker*/) {
      both.arrive_and_wait();
      parallel_for(3, 2, {}, [&](std::size_t, unsigned) { ++inner; });
      thread_local int loops_here = 0;
      const std::scoped_lock lock(mutex);
      if (++loops_here > 1) threads.insert(std::this_thread::get_id());
    });
    EXPECT_EQ(inner, 6);
  }
  EXPECT_GE(threads.size(), 2U);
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
