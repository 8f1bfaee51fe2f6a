#include <lzma.h>

#include "io/input_error.h"
#include "io/stream/input.h"

namespace stpaths {
namespace {

class XzInput final : public Input {
 public:
  explicit XzInput(std::unique_ptr<Input> input) : input_(std::move(input)) {
    constexpr std::uint64_t memory_limit = 1 << 30;  // xz -9 needs 65 MiB.
    if (lzma_stream_decoder(&stream_, memory_limit, LZMA_CONCATENATED) != LZMA_OK) {
      throw std::bad_alloc();
    }
  }

  XzInput(const XzInput&) = delete;
  XzInput& operator=(const XzInput&) = delete;
  ~XzInput() override { lzma_end(&stream_); }

 private:
  std::size_t produce(std::span<char> out) override {
    stream_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    stream_.avail_out = out.size();
    while (!ended_ && stream_.avail_out == out.size()) {
      const std::string_view packed = input_->peek(1);
      stream_.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
      stream_.avail_in = packed.size();
      const lzma_ret status = lzma_code(&stream_, packed.empty() ? LZMA_FINISH : LZMA_RUN);
      input_->skip(packed.size() - stream_.avail_in);
      ended_ = status == LZMA_STREAM_END;
      if (!ended_ && status != LZMA_OK) fail(status);
    }
    return out.size() - stream_.avail_out;
  }

  [[noreturn]] static void fail(lzma_ret status) {
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) {
      throw InputError("the xz dictionary is over the limit of 1 GiB");
    }
    throw status == LZMA_BUF_ERROR ? cut_off_error("xz") : InputError("the xz data is damaged");
  }

  std::unique_ptr<Input> input_;
  lzma_stream stream_{};
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Input> decompress_xz(std::unique_ptr<Input> input) {
  return std::make_unique<XzInput>(std::move(input));
}

}  // namespace stpaths
