#include "io/stream/archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>

#include <cerrno>
#include <clocale>

#include "io/input_error.h"
#include "support/meter.h"
#include "support/text.h"

namespace stpaths {
namespace {

class MemberInput final : public Input {
 public:
  explicit MemberInput(Archive& archive) : archive_(archive) {}

 private:
  std::size_t produce(std::span<char> out) override { return archive_.read(out); }

  Archive& archive_;
};

// libarchive converts paths to the thread's locale, and loses those that it cannot hold.
int read_header_as_utf8(archive* handle, archive_entry*& entry, std::string& path) {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  locale_t previous = uselocale(utf8);
  const int status = archive_read_next_header(handle, &entry);
  const bool found = status == ARCHIVE_OK || status == ARCHIVE_WARN;
  const char* const name = found ? archive_entry_pathname(entry) : nullptr;
  uselocale(previous);
  if (utf8 != nullptr) freelocale(utf8);
  path = name != nullptr ? name : "(unnamed)";
  return found ? ARCHIVE_OK : status;
}

}  // namespace

Archive::Archive(std::unique_ptr<Input> input, Kind kind, const Budget& budget)
    : input_(std::move(input)),
      kind_(kind),
      budget_(budget),
      packed_(1 << 16),
      handle_(archive_read_new(), archive_read_free) {
  archive* const handle = handle_.get();
  if (handle == nullptr) throw std::bad_alloc();
  if (kind == Kind::zip) {
    archive_read_support_format_zip_streamable(handle);
  } else {
    archive_read_support_format_tar(handle);
  }
  if (archive_read_open(handle, this, nullptr, supply, nullptr) != ARCHIVE_OK) fail();
}

std::optional<std::string> Archive::next_member() {
  while (true) {
    check_budget(budget_);
    archive_entry* entry = nullptr;
    std::string path;
    const int status = read_header_as_utf8(handle_.get(), entry, path);
    if (status == ARCHIVE_EOF) break;
    if (status != ARCHIVE_OK) fail();
    if (archive_entry_filetype(entry) == AE_IFREG && !path.ends_with('/')) return path;
  }
  // The checksum of a .tar.gz comes after the end of the archive.
  while (input_->read(packed_) > 0) check_budget(budget_);
  return std::nullopt;
}

std::unique_ptr<Input> Archive::open_member() { return std::make_unique<MemberInput>(*this); }

std::size_t Archive::read(std::span<char> out) {
  check_budget(budget_);
  const la_ssize_t size = archive_read_data(handle_.get(), out.data(), out.size());
  if (size < 0) fail();
  return static_cast<std::size_t>(size);
}

long Archive::supply(archive* /*handle*/, void* self, const void** bytes) noexcept {
  auto& that = *static_cast<Archive*>(self);
  try {
    check_budget(that.budget_);
    *bytes = that.packed_.data();
    const std::size_t size = that.input_->read(that.packed_);
    that.input_ended_ = size == 0;
    return static_cast<long>(size);
  } catch (...) {
    that.failure_ = std::current_exception();
    return -1;
  }
}

void Archive::fail() {
  failed_ = true;
  if (failure_) std::rethrow_exception(failure_);
  if (archive_errno(handle_.get()) == ENOMEM) throw std::bad_alloc();
  const char* const name = kind_ == Kind::zip ? "zip" : "tar";
  if (input_ended_) throw cut_off_error(name);
  const char* const cause = archive_error_string(handle_.get());
  throw InputError(fmt::format("the {} data cannot be unpacked: {}", name,
                               in_quotes(cause != nullptr ? cause : "damaged")));
}

}  // namespace stpaths
