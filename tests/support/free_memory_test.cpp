#include "support/free_memory.h"

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>

namespace stpaths::testing {
namespace {

TEST(FreeMemory, IsTheLeastOfTheMachineAndEachEnclosingGroup) {
  std::string root = ::testing::TempDir() + "stpaths-XXXXXX";
  ASSERT_NE(mkdtemp(root.data()), nullptr);
  const auto write = [&](const std::string& path, const char* text) {
    std::filesystem::create_directories(std::filesystem::path(root + path).parent_path());
    std::ofstream(root + path) << text;
  };
  EXPECT_EQ(free_memory(root), std::nullopt);

  write("/proc/meminfo", "MemTotal:  9000 kB\nMemAvailable:   1000 kB\n");
  EXPECT_EQ(free_memory(root), 921600U);

  write("/proc/self/cgroup", "0::/job/step\n");
  write("/sys/fs/cgroup/job/step/memory.max", "max\n");
  write("/sys/fs/cgroup/job/memory.max", "5000\n");
  write("/sys/fs/cgroup/job/memory.stat", "anon 1000\nfile 3000\n");
  EXPECT_EQ(free_memory(root), 3600U);

  write("/proc/self/cgroup", "4:memory:/\n");
  write("/sys/fs/cgroup/memory/memory.limit_in_bytes", "100\n");
  EXPECT_EQ(free_memory(root), 90U);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace stpaths::testing
