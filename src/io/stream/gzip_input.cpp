// gzip, with any number of members, through ISA-L, whose inflater outruns zlib's.
#include <isa-l/igzip_lib.h>

#include "io/input_error.h"
#include "io/stream/input.h"

namespace stpaths {
namespace {

class GzipInput final : public Input {
 public:
  explicit GzipInput(std::unique_ptr<Input> input) : input_(std::move(input)) { begin_member(); }

 private:
  void begin_member() {
    isal_inflate_init(&state_);
    state_.crc_flag = ISAL_GZIP;
    // ISA-L forgets a header's flags between calls, so it must get each header in one piece.
    constexpr std::size_t longest_header = 1 << 17;
    input_->peek(longest_header);
  }

  std::size_t produce(std::span<char> out) override {
    state_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    while (true) {
      if (state_.block_state == ISAL_BLOCK_FINISH) {
        if (!input_->has_more_than_padding()) return 0;
        begin_member();
      }
      const std::string_view packed = input_->peek(1);
      state_.next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(packed.data()));
      state_.avail_in = static_cast<std::uint32_t>(packed.size());
      state_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
      state_.avail_out = static_cast<std::uint32_t>(out.size());
      if (isal_inflate(&state_) != ISAL_DECOMP_OK) throw InputError("the gzip data is damaged");
      input_->skip(packed.size() - state_.avail_in);
      if (state_.avail_out < out.size()) return out.size() - state_.avail_out;
      if (packed.empty() && state_.block_state != ISAL_BLOCK_FINISH) {
        throw cut_off_error("gzip");
      }
    }
  }

  std::unique_ptr<Input> input_;
  inflate_state state_{};
};

}  // namespace

std::unique_ptr<Input> decompress_gzip(std::unique_ptr<Input> input) {
  return std::make_unique<GzipInput>(std::move(input));
}

}  // namespace stpaths
