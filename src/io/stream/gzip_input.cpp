// gzip, with any number of members, through ISA-L, whose inflater outruns zlib's.
#include <isa-l/igzip_lib.h>

#include "io/stream/decompressor.h"

namespace stpaths {
namespace {

class GzipInput final : public Decompressor {
 public:
  using Decompressor::Decompressor;

 private:
  void begin_stream(Input& packed) override {
    isal_inflate_init(&state_);
    state_.crc_flag = ISAL_GZIP;
    // ISA-L forgets a header's flags between calls, so it must get each header in one piece.
    constexpr std::size_t longest_header = 1 << 17;
    packed.peek(longest_header);
  }

  Step decompress(std::string_view packed, std::span<char> out) override {
    state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(packed.data()));
    state_.avail_in = static_cast<std::uint32_t>(packed.size());
    state_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    state_.avail_out = static_cast<std::uint32_t>(out.size());
    if (isal_inflate(&state_) != ISAL_DECOMP_OK) throw InputError("the gzip data is damaged");
    return {state_.avail_in, state_.avail_out, state_.block_state == ISAL_BLOCK_FINISH};
  }

  inflate_state state_{};
};

}  // namespace

std::unique_ptr<Input> decompress_gzip(std::unique_ptr<Input> input) {
  return std::make_unique<GzipInput>(std::move(input), "gzip");
}

}  // namespace stpaths
