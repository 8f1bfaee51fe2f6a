#include "support/free_memory.h"

#include <algorithm>
#include <fstream>

#include "support/text.h"

namespace stpaths {
namespace {

// The number after `key` at the start of a line; with no key, the file's first word.
std::optional<std::uint64_t> read_figure(const std::string& path, std::string_view key = {}) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    std::string_view text = line;
    if (key.empty() || take_word(text) == key) return parse_unsigned(take_word(text));
  }
  return std::nullopt;
}

std::optional<std::uint64_t> free_in_group(const std::string& folder, bool version_2) {
  const auto limit = read_figure(folder + (version_2 ? "/memory.max" : "/memory.limit_in_bytes"));
  if (!limit) return std::nullopt;
  // Most of a group's usage is often cached files, which the kernel gives up on demand.
  const auto used = read_figure(folder + "/memory.stat", version_2 ? "anon" : "total_rss");
  return *limit - std::min(*limit, used.value_or(0));
}

}  // namespace

std::optional<std::uint64_t> free_memory(const std::string& root) {
  auto least = read_figure(root + "/proc/meminfo", "MemAvailable:");
  if (!least) return std::nullopt;
  *least *= 1024;

  // Each line is "0::/path" (version 2) or "N:controllers:/path".
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool version_2 = line.starts_with("0::");
    if (!version_2 && line.find(":memory:") == std::string::npos) continue;
    const std::string mount = root + (version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory");
    std::string path = line.substr(line.find(':', line.find(':') + 1) + 1);
    if (path != "/") path += '/';
    while (contains(path, '/')) {
      path.resize(path.rfind('/'));
      least = std::min(*least, free_in_group(mount + path, version_2).value_or(*least));
    }
  }
  return *least / 10 * 9;
}

}  // namespace stpaths
