// What the formats of compression have in common: any number of streams, perhaps padded.
#pragma once

#include "io/input_error.h"
#include "io/stream/input.h"

namespace stpaths {

class Decompressor : public Input {
 public:
  Decompressor(std::unique_ptr<Input> packed, std::string_view format)
      : packed_(std::move(packed)), format_(format) {}

 protected:
  struct Step {
    std::size_t unread;  // Of the packed bytes.
    std::size_t unwritten;
    bool ends_stream;
  };

  virtual void begin_stream(Input& /*packed*/) {}
  // `packed` is empty at the end of the input.
  virtual Step decompress(std::string_view packed, std::span<char> out) = 0;

 private:
  std::size_t produce(std::span<char> out) final {
    while (in_stream_ || packed_->has_more_than_padding()) {
      if (!in_stream_) begin_stream(*packed_);
      const std::string_view packed = packed_->peek(1);
      const Step step = decompress(packed, out);
      packed_->skip(packed.size() - step.unread);
      in_stream_ = !step.ends_stream;
      if (step.unwritten < out.size()) return out.size() - step.unwritten;
      if (in_stream_ && packed.empty()) throw cut_off_error(format_);
    }
    return 0;
  }

  std::unique_ptr<Input> packed_;
  std::string_view format_;
  bool in_stream_ = false;
};

}  // namespace stpaths
