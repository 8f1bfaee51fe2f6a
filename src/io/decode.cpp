#include "io/decode.h"

#include <fmt/core.h>

#include <array>

#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {
namespace {

using namespace std::string_view_literals;

struct Packing {
  std::string_view name;
  std::size_t offset;
  std::string_view magic;
  std::unique_ptr<Input> (*unpack)(std::unique_ptr<Input>);
};

constexpr std::array packings = {
    Packing{"gzip", 0, "\x1f\x8b", decompress_gzip},
    Packing{"xz", 0, "\xfd\x37zXZ\0"sv, decompress_xz},
    Packing{"bzip2", 4, "1AY&SY", nullptr},
    Packing{"zstd", 0, "\x28\xb5\x2f\xfd", nullptr},
    Packing{"zip", 0, "PK\3\4", nullptr},
    Packing{"tar", 257, "ustar\0"sv, nullptr},
    Packing{"tar", 257, "ustar  \0"sv, nullptr},
};

const Packing* packing_of(Input& input) {
  const std::string_view head = input.peek(512);
  for (const Packing& packing : packings) {
    if (head.size() > packing.offset && head.substr(packing.offset).starts_with(packing.magic)) {
      return &packing;
    }
  }
  return nullptr;
}

std::unique_ptr<Input> unpack(std::unique_ptr<Input> input) {
  // Browsers sometimes compress a .gz a second time.
  constexpr int max_layers = 4;
  for (int layer = 0; const Packing* packing = packing_of(*input); ++layer) {
    if (packing->unpack == nullptr) {
      throw InputError(fmt::format("{} files are not supported; unpack it first", packing->name));
    }
    if (layer == max_layers) throw InputError("is packed in more than 4 layers");
    input = packing->unpack(std::move(input));
  }
  return input;
}

std::optional<std::string> wide_encoding(std::string_view head) {
  if (head.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (head.starts_with("\xff\xfe")) return "UTF-16LE";
  if (head.starts_with("\xfe\xff")) return "UTF-16BE";
  if (head.size() < 4) return std::nullopt;
  // Without a mark, ASCII in UTF-16 shows as a zero in every other byte.
  const auto zeros_at = [&](std::size_t first) {
    return head[first] == 0 && head[first + 2] == 0 && head[1 - first] != 0 && head[3 - first] != 0;
  };
  if (zeros_at(1)) return "UTF-16LE";
  if (zeros_at(0)) return "UTF-16BE";
  return std::nullopt;
}

}  // namespace

std::unique_ptr<Input> decode(std::unique_ptr<Input> input,
                              const std::optional<std::string>& encoding) {
  input = unpack(std::move(input));
  if (const auto chosen = encoding ? encoding : wide_encoding(input->peek(4))) {
    input = transcode(std::move(input), *chosen);
  }
  while (input->peek(byte_order_mark.size()).starts_with(byte_order_mark)) {
    input->skip(byte_order_mark.size());
  }
  return input;
}

}  // namespace stpaths
