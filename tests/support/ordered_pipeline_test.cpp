#include "support/ordered_pipeline.h"

#include <gmock/gmock.h>

#include <thread>

#include "stpaths/error.h"

namespace stpaths::testing {
namespace {

// Doubles 0, 1, 2 and so on, until a stage throws at the number that it is given.
struct Doubling {
  void run(int next_fails_at, int emit_fails_at) {
    OrderedPipeline<int, int>({.next = [&]() -> std::optional<int> {
                                 if (taken == next_fails_at) throw Error("next");
                                 return taken++;
                               },
                               .work =
                                   [](int item) {
                                     if (item % 3 == 0) std::this_thread::yield();
                                     return 2 * item;
                                   },
                               .emit =
                                   [&](int result) {
                                     if (emitted == emit_fails_at) throw Error("emit");
                                     EXPECT_EQ(result, 2 * emitted++);
                                   },
                               .cancel = [&] { cancelled = true; }})
        .run(4);
  }

  int taken = 0;
  int emitted = 0;
  bool cancelled = false;
};

TEST(OrderedPipeline, FinishesInOrderAllThatCameBeforeAFailedRead) {
  Doubling doubling;
  EXPECT_THROW(doubling.run(3000, -1), Error);
  EXPECT_EQ(doubling.emitted, 3000);
  EXPECT_FALSE(doubling.cancelled);
}

TEST(OrderedPipeline, AFailedWriteEndsAnEndlessStream) {
  Doubling doubling;
  EXPECT_THROW(doubling.run(-1, 100), Error);
  EXPECT_EQ(doubling.emitted, 100);
  EXPECT_TRUE(doubling.cancelled);
}

}  // namespace
}  // namespace stpaths::testing
