// Zstandard, with any number of frames.
#include <zstd.h>
#include <zstd_errors.h>

#include "io/stream/decompressor.h"

namespace stpaths {
namespace {

class ZstdInput final : public Decompressor {
 public:
  using Decompressor::Decompressor;
  ~ZstdInput() override { ZSTD_freeDStream(stream_); }

 private:
  Step decompress(std::string_view packed, std::span<char> out) override {
    if (stream_ == nullptr) throw std::bad_alloc();
    ZSTD_inBuffer source{packed.data(), packed.size(), 0};
    ZSTD_outBuffer target{out.data(), out.size(), 0};
    const std::size_t status = ZSTD_decompressStream(stream_, &target, &source);
    if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) throw std::bad_alloc();
    if (ZSTD_isError(status) != 0) {
      throw InputError(std::string("the zstd data cannot be unpacked: ") +
                       ZSTD_getErrorName(status));
    }
    return {source.size - source.pos, target.size - target.pos, status == 0};
  }

  ZSTD_DStream* stream_ = ZSTD_createDStream();
};

}  // namespace

std::unique_ptr<Input> decompress_zstd(std::unique_ptr<Input> input) {
  return std::make_unique<ZstdInput>(std::move(input), "zstd");
}

}  // namespace stpaths
