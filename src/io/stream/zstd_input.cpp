// Zstandard, with any number of frames.
#include <zstd.h>
#include <zstd_errors.h>

#include "io/input_error.h"
#include "io/stream/input.h"

namespace stpaths {
namespace {

class ZstdInput final : public Input {
 public:
  explicit ZstdInput(std::unique_ptr<Input> input)
      : input_(std::move(input)), stream_(ZSTD_createDStream(), ZSTD_freeDStream) {
    if (!stream_) throw std::bad_alloc();
  }

 private:
  std::size_t produce(std::span<char> out) override {
    ZSTD_outBuffer target{out.data(), out.size(), 0};
    while (target.pos == 0 && (in_frame_ || input_->has_more_than_padding())) {
      const std::string_view packed = input_->peek(1);
      ZSTD_inBuffer source{packed.data(), packed.size(), 0};
      const std::size_t status = ZSTD_decompressStream(stream_.get(), &target, &source);
      if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) throw std::bad_alloc();
      if (ZSTD_isError(status) != 0) {
        throw InputError(std::string("the zstd data cannot be unpacked: ") +
                         ZSTD_getErrorName(status));
      }
      input_->skip(source.pos);
      in_frame_ = status != 0;
      if (in_frame_ && packed.empty() && target.pos == 0) throw cut_off_error("zstd");
    }
    return target.pos;
  }

  std::unique_ptr<Input> input_;
  std::unique_ptr<ZSTD_DStream, std::size_t (*)(ZSTD_DStream*)> stream_;
  bool in_frame_ = false;
};

}  // namespace

std::unique_ptr<Input> decompress_zstd(std::unique_ptr<Input> input) {
  return std::make_unique<ZstdInput>(std::move(input));
}

}  // namespace stpaths
