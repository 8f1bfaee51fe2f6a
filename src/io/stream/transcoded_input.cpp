#include <fmt/core.h>
#include <iconv.h>

#include <cerrno>

#include "io/input_error.h"
#include "io/stream/input.h"
#include "support/text.h"

namespace stpaths {
namespace {

class TranscodedInput final : public Input {
 public:
  TranscodedInput(std::unique_ptr<Input> input, std::string encoding)
      : input_(std::move(input)),
        encoding_(std::move(encoding)),
        converter_(iconv_open("UTF-8", encoding_.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw InputError(
          fmt::format("the encoding {} is unknown; see iconv -l", in_quotes(encoding_)));
    }
  }

  ~TranscodedInput() override { iconv_close(converter_); }

 private:
  std::size_t produce(std::span<char> out) override {
    char* next_out = out.data();
    std::size_t room = out.size();
    while (room == out.size()) {
      constexpr std::size_t longest_character = 16;
      const std::string_view encoded = input_->peek(longest_character);
      if (encoded.empty()) break;
      char* next_in = const_cast<char*>(encoded.data());
      std::size_t left = encoded.size();
      iconv(converter_, &next_in, &left, &next_out, &room);
      if (left == encoded.size()) {
        throw InputError(fmt::format("byte {} is not valid {}", offset_ + 1, encoding_));
      }
      input_->skip(encoded.size() - left);
      offset_ += encoded.size() - left;
    }
    return out.size() - room;
  }

  std::unique_ptr<Input> input_;
  std::string encoding_;
  iconv_t converter_;
  std::uint64_t offset_ = 0;
};

class NoInput final : public Input {
  std::size_t produce(std::span<char> /*out*/) override { return 0; }
};

}  // namespace

std::optional<std::string> transcode_text(std::string_view text, const std::string& encoding) {
  auto input = std::make_unique<NoInput>();
  input->put_back(text);
  try {
    constexpr std::size_t most_growth = 16;
    return std::string(transcode(std::move(input), encoding)->peek(most_growth * text.size()));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::unique_ptr<Input> transcode(std::unique_ptr<Input> input, const std::string& encoding) {
  return std::make_unique<TranscodedInput>(std::move(input), encoding);
}

}  // namespace stpaths
