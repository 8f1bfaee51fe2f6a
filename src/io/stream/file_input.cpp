// Files are read, not mapped: a mapping would count the whole file against the memory in use.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "io/input_error.h"
#include "io/stream/input.h"
#include "support/meter.h"

namespace stpaths {
namespace {

class FileInput final : public Input {
 public:
  FileInput(const std::string& path, const Budget& budget)
      : owned_(path != "-"),
        // Without O_NONBLOCK, opening a named pipe would wait for its writer past any deadline.
        descriptor_(owned_ ? open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK) : STDIN_FILENO),
        budget_(budget) {
    if (descriptor_ < 0) fail();
  }

  ~FileInput() override {
    if (owned_) close(descriptor_);
  }

 private:
  [[noreturn]] static void fail() {
    throw InputError("cannot be read: " + std::generic_category().message(errno));
  }

  std::size_t produce(std::span<char> out) override {
    constexpr int patience_ms = 20;
    while (true) {
      check_budget(budget_);
      pollfd request{descriptor_, POLLIN, 0};
      if (poll(&request, 1, patience_ms) <= 0) continue;
      const ssize_t size = ::read(descriptor_, out.data(), out.size());
      if (size >= 0) return static_cast<std::size_t>(size);
      if (errno != EINTR && errno != EAGAIN) fail();
    }
  }

  bool owned_;
  int descriptor_;
  Budget budget_;
};

}  // namespace

std::unique_ptr<Input> open_file(const std::string& path, const Budget& budget) {
  return std::make_unique<FileInput>(path, budget);
}

}  // namespace stpaths
