#include "io/stream/decode.h"

#include "io/input_error.h"
#include "support/text.h"
#include "support/unicode.h"

namespace stpaths {
namespace {

using namespace std::string_view_literals;

// Asks for no more bytes than it takes to tell, so a short line from a live pipe is not held up.
bool begins_with(Input& input, std::string_view magic) {
  for (std::size_t size = 1; size <= magic.size(); ++size) {
    if (!input.peek(size).starts_with(magic.substr(0, size))) return false;
  }
  return true;
}

bool is_bzip2(Input& input) {
  // "BZh" could start a name; the number that follows it in a block or an empty stream could not.
  if (!begins_with(input, "BZh") || input.peek(10).size() < 10) return false;
  const std::string_view magic = input.peek(10).substr(4, 6);
  return magic == "1AY&SY" || magic == "\x17\x72\x45\x38\x50\x90";
}

// pzstd starts with a frame that decoders skip.
bool is_zstd(Input& input) {
  return begins_with(input, "\x28\xb5\x2f\xfd") || begins_with(input, "\x50\x2a\x4d\x18");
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

// From <?xml version="1.0" encoding="ISO-8859-1"?>. We could read that, so it is no wide encoding.
std::optional<std::string> xml_encoding(Input& input) {
  if (!begins_with(input, "<?xml")) return std::nullopt;
  std::string_view text = input.peek(256).substr(0, 256);
  text = text.substr(0, text.find("?>"));
  const std::size_t open = text.find_first_of("\"'", text.find("encoding"));
  if (open == std::string_view::npos) return std::nullopt;
  text.remove_prefix(open + 1);
  const std::string name = lower_case(text.substr(0, text.find_first_of("\"'")));
  return name.starts_with("utf") ? std::nullopt : std::optional(name);
}

}  // namespace

std::unique_ptr<Input> unpack(std::unique_ptr<Input> input) {
  // Browsers sometimes compress a .gz a second time.
  constexpr int max_layers = 4;
  for (int layer = 0; layer <= max_layers; ++layer) {
    if (begins_with(*input, "\x1f\x8b")) {
      input = decompress_gzip(std::move(input));
    } else if (begins_with(*input, "\xfd\x37zXZ\0"sv)) {
      input = decompress_xz(std::move(input));
    } else if (is_bzip2(*input)) {
      input = decompress_bzip2(std::move(input));
    } else if (is_zstd(*input)) {
      input = decompress_zstd(std::move(input));
    } else {
      return input;
    }
  }
  throw InputError("it is compressed more than the limit of 4 times over");
}

std::optional<Archive::Kind> archive_kind(Input& input) {
  if (begins_with(input, "PK\3\4")) return Archive::Kind::zip;
  constexpr std::size_t tar_block = 512;
  constexpr std::size_t tar_magic = 257;
  const std::string_view head = input.peek(tar_block);
  if (head.size() < tar_block) return std::nullopt;
  const std::string_view magic = head.substr(tar_magic);
  const bool is_tar = magic.starts_with("ustar\0"sv) || magic.starts_with("ustar  \0"sv);
  return is_tar ? std::optional(Archive::Kind::tar) : std::nullopt;
}

std::unique_ptr<Input> as_utf8(std::unique_ptr<Input> input,
                               const std::optional<std::string>& encoding) {
  std::optional<std::string> chosen = encoding ? encoding : wide_encoding(input->peek(4));
  if (!chosen) chosen = xml_encoding(*input);
  if (chosen) input = transcode(std::move(input), *chosen);
  while (begins_with(*input, byte_order_mark)) input->skip(byte_order_mark.size());
  return input;
}

bool repair_utf8(std::string& text) {
  if (is_utf8(text)) return false;
  text = from_windows_1252(text);
  return true;
}

}  // namespace stpaths
