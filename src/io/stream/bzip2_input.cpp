// bzip2, with any number of streams. libarchive would take a later stream that is cut within its
// header for the end of the file.
#include <bzlib.h>

#include "io/stream/decompressor.h"

namespace stpaths {
namespace {

class Bzip2Input final : public Decompressor {
 public:
  using Decompressor::Decompressor;
  ~Bzip2Input() override { BZ2_bzDecompressEnd(&stream_); }

 private:
  void begin_stream(Input& /*packed*/) override {
    BZ2_bzDecompressEnd(&stream_);
    if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  Step decompress(std::string_view packed, std::span<char> out) override {
    stream_.next_in = const_cast<char*>(packed.data());
    stream_.avail_in = static_cast<unsigned>(packed.size());
    stream_.next_out = out.data();
    stream_.avail_out = static_cast<unsigned>(out.size());
    const int status = BZ2_bzDecompress(&stream_);
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    if (status != BZ_OK && status != BZ_STREAM_END) throw InputError("the bzip2 data is damaged");
    return {stream_.avail_in, stream_.avail_out, status == BZ_STREAM_END};
  }

  bz_stream stream_{};
};

}  // namespace

std::unique_ptr<Input> decompress_bzip2(std::unique_ptr<Input> input) {
  return std::make_unique<Bzip2Input>(std::move(input), "bzip2");
}

}  // namespace stpaths
