#include "io/stream/output.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <filesystem>
#include <utility>

#include "support/meter.h"

namespace stpaths {

Output::Output(const std::string& path, const Budget& budget) : path_(path), budget_(budget) {
  struct stat existing {};
  const bool exists = path != "-" && stat(path.c_str(), &existing) == 0;
  if (path == "-") {
    descriptor_ = STDOUT_FILENO;
  } else if (exists && (!S_ISREG(existing.st_mode) || path.starts_with("/dev/std") ||
                        path.starts_with("/dev/fd/"))) {
    descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    open_temporary();
    if (exists && descriptor_ >= 0) fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
  }
  if (descriptor_ < 0) fail();
  can_block_ =
      fstat(descriptor_, &existing) == 0 &&
      (S_ISFIFO(existing.st_mode) || S_ISSOCK(existing.st_mode) || isatty(descriptor_) != 0);
}

Output::~Output() {
  if (path_ != "-" && descriptor_ >= 0) close(descriptor_);
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

void Output::open_temporary() {
  std::error_code unresolved;
  final_path_ = std::filesystem::canonical(path_, unresolved);
  if (unresolved) final_path_ = path_;
  for (int attempt = 0; descriptor_ < 0 && (attempt == 0 || errno == EEXIST); ++attempt) {
    temporary_path_ = fmt::format("{}.{}-{}.part", final_path_, getpid(), attempt);
    descriptor_ =
        open(temporary_path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
  }
}

// Returns how many bytes can be written without blocking.
std::size_t Output::wait_for_room() const {
  constexpr int patience_ms = 50;
  for (pollfd request{descriptor_, POLLOUT, 0}; poll(&request, 1, patience_ms) <= 0;) {
    check_budget(budget_);
  }
  // A pipe that has any room takes PIPE_BUF bytes, and an empty one takes all that it can hold.
  int unread = 0;
  if (ioctl(descriptor_, FIONREAD, &unread) != 0 || unread > 0) return PIPE_BUF;
  return static_cast<std::size_t>(std::max(fcntl(descriptor_, F_GETPIPE_SZ), PIPE_BUF));
}

void Output::flush() {
  while (sent_ < pending_.size()) {
    const std::size_t rest = pending_.size() - sent_;
    const std::size_t size = can_block_ ? std::min(rest, wait_for_room()) : rest;
    const ssize_t written = write(descriptor_, pending_.data() + sent_, size);
    if (written >= 0) {
      sent_ += static_cast<std::size_t>(written);
    } else if (errno != EINTR && errno != EAGAIN) {
      fail();
    }
  }
  pending_.clear();
  sent_ = 0;
}

void Output::commit() {
  flush();
  if (temporary_path_.empty()) return;
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (rename(temporary_path_.c_str(), final_path_.c_str()) != 0) fail();
  temporary_path_.clear();
}

void Output::fail() const {
  if (errno == EPIPE) throw ClosedPipe();
  const std::string cause = std::generic_category().message(errno);
  throw Error(
      fmt::format("{}: cannot be written: {}", path_ == "-" ? "standard output" : path_, cause));
}

}  // namespace stpaths
