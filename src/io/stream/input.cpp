#include "io/stream/input.h"

#include <algorithm>

namespace stpaths {
namespace {

constexpr std::size_t smallest_read = 1 << 14;

}  // namespace

std::size_t Input::read(std::span<char> out) {
  std::size_t size = 0;
  while (size < out.size()) {
    const std::span<char> rest = out.subspan(size);
    std::size_t added = 0;
    if (begin_ == end_ && rest.size() >= smallest_read) {
      added = produce_unless_ended(rest);
    } else {
      added = peek(1).copy(rest.data(), rest.size());
      skip(added);
    }
    if (added == 0) break;
    size += added;
  }
  return size;
}

void Input::put_back(std::string_view bytes) {
  if (bytes.size() > begin_) {
    const std::size_t shortfall = bytes.size() - begin_;
    buffer_.resize(end_);
    buffer_.insert(buffer_.begin(), shortfall, '\0');
    begin_ += shortfall;
    end_ += shortfall;
  }
  begin_ -= bytes.size();
  std::ranges::copy(bytes, buffer_.data() + begin_);
}

void Input::fill(std::size_t size) {
  if (ended_) return;
  if (begin_ > 0) std::copy(buffer_.data() + begin_, buffer_.data() + end_, buffer_.data());
  end_ -= begin_;
  begin_ = 0;
  buffer_.resize(size + smallest_read);
  while (end_ < size && !ended_) end_ += produce_unless_ended(std::span(buffer_).subspan(end_));
}

std::size_t Input::produce_unless_ended(std::span<char> out) {
  const std::size_t size = ended_ ? 0 : produce(out);
  ended_ = size == 0;
  return size;
}

}  // namespace stpaths
