// bzip2, with any number of streams. libarchive would take a later stream that is cut within its
// header for the end of the file.
#include <bzlib.h>

#include "io/input_error.h"
#include "io/stream/input.h"

namespace stpaths {
namespace {

class Bzip2Input final : public Input {
 public:
  explicit Bzip2Input(std::unique_ptr<Input> input) : input_(std::move(input)) {}

  Bzip2Input(const Bzip2Input&) = delete;
  Bzip2Input& operator=(const Bzip2Input&) = delete;
  ~Bzip2Input() override { BZ2_bzDecompressEnd(&stream_); }

 private:
  std::size_t produce(std::span<char> out) override {
    stream_.next_out = out.data();
    stream_.avail_out = static_cast<unsigned>(out.size());
    while (stream_.avail_out == out.size()) {
      if (stream_.state == nullptr) {
        if (!input_->has_more_than_padding()) break;
        if (BZ2_bzDecompressInit(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
      }
      const std::string_view packed = input_->peek(1);
      stream_.next_in = const_cast<char*>(packed.data());
      stream_.avail_in = static_cast<unsigned>(packed.size());
      const int status = BZ2_bzDecompress(&stream_);
      input_->skip(packed.size() - stream_.avail_in);
      if (status == BZ_MEM_ERROR) throw std::bad_alloc();
      if (status == BZ_STREAM_END) {
        BZ2_bzDecompressEnd(&stream_);
      } else if (status != BZ_OK) {
        throw InputError("the bzip2 data is damaged");
      } else if (packed.empty() && stream_.avail_out == out.size()) {
        throw cut_off_error("bzip2");
      }
    }
    return out.size() - stream_.avail_out;
  }

  std::unique_ptr<Input> input_;
  bz_stream stream_{};  // Its state is null between streams.
};

}  // namespace

std::unique_ptr<Input> decompress_bzip2(std::unique_ptr<Input> input) {
  return std::make_unique<Bzip2Input>(std::move(input));
}

}  // namespace stpaths
