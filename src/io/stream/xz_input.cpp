#include <lzma.h>

#include "io/stream/decompressor.h"

namespace stpaths {
namespace {

class XzInput final : public Decompressor {
 public:
  using Decompressor::Decompressor;
  ~XzInput() override { lzma_end(&stream_); }

 private:
  void begin_stream(Input& /*packed*/) override {
    constexpr std::uint64_t memory_limit = 1 << 30;  // xz -9 needs 65 MiB.
    if (lzma_stream_decoder(&stream_, memory_limit, 0) != LZMA_OK) throw std::bad_alloc();
  }

  Step decompress(std::string_view packed, std::span<char> out) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(packed.data());
    stream_.avail_in = packed.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    stream_.avail_out = out.size();
    const lzma_ret status = lzma_code(&stream_, LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) {
      throw InputError("the xz dictionary is over the limit of 1 GiB");
    }
    if (status != LZMA_OK && status != LZMA_STREAM_END) throw InputError("the xz data is damaged");
    return {stream_.avail_in, stream_.avail_out, status == LZMA_STREAM_END};
  }

  lzma_stream stream_{};
};

}  // namespace

std::unique_ptr<Input> decompress_xz(std::unique_ptr<Input> input) {
  return std::make_unique<XzInput>(std::move(input), "xz");
}

}  // namespace stpaths
