#include "io/stream/output.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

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
  can_block_ = fstat(descriptor_, &existing) == 0 && !S_ISREG(existing.st_mode);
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

void Output::wait_for_room() const {
  constexpr int patience_ms = 50;
  for (pollfd request{descriptor_, POLLOUT, 0}; poll(&request, 1, patience_ms) <= 0;) {
    check_budget(budget_);
  }
}

void Output::flush() {
  for (std::string_view rest = pending_; !rest.empty();) {
    // A pipe that has any room takes PIPE_BUF bytes without blocking.
    if (can_block_) wait_for_room();
    const std::size_t size =
        can_block_ ? std::min<std::size_t>(rest.size(), PIPE_BUF) : rest.size();
    const ssize_t written = write(descriptor_, rest.data(), size);
    if (written >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR && errno != EAGAIN) {
      fail();
    }
  }
  pending_.clear();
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
