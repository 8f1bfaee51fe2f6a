#include "certificate/format.h"

#include <fmt/core.h>

#include <charconv>

#include "io/input_error.h"
#include "io/stream/line_reader.h"
#include "support/text.h"
#include "support/unicode.h"

namespace stpaths {
namespace {

constexpr std::string_view signature = "stpaths-certificate";

class CertificateParser {
 public:
  CertificateParser(std::string_view text, Meter& meter) : rest_(text), meter_(meter) { advance(); }

  Certificate parse() {
    take_signature();
    Certificate result;
    result.direction_line = number_;
    result.direction = take("direction", &CertificateParser::direction);
    result.source = take("source", &CertificateParser::name);
    result.target = take("target", &CertificateParser::name);
    result.threshold_line = number_;
    result.threshold = take("threshold", &CertificateParser::threshold);
    if (at("min-length")) result.min_length = take("min-length", &CertificateParser::length);
    if (at("max-length")) result.max_length = take("max-length", &CertificateParser::length);
    while (at("avoid")) result.avoid.push_back(take("avoid", &CertificateParser::name));

    if (line_ != "order") refuse("'order'");
    for (advance(); line_.starts_with('"'); advance()) result.order.push_back(name(line_));
    if (line_ != "end") refuse("a name in quotes, or 'end'");
    advance();
    if (!line_.empty()) refuse("nothing after 'end'");
    return result;
  }

 private:
  // To the next line that is neither blank nor a comment. It is empty at the end of the text.
  void advance() {
    for (line_ = {}; line_.empty() && !rest_.empty(); ++number_) {
      const std::size_t size = measure_line(rest_, '\0').length;
      meter_.spend(1 + size);
      line_ = trimmed(rest_.substr(0, size));
      if (line_.starts_with('#')) line_ = {};
      rest_.remove_prefix(size);
      if (!rest_.empty()) rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
    }
  }

  [[noreturn]] void refuse(std::string_view expected) const {
    throw InvalidCertificate(
        number_, line_.empty() ? fmt::format("the file is cut short: expected {}", expected)
                               : fmt::format("expected {}, found {}", expected, in_quotes(line_)));
  }

  [[nodiscard]] bool at(std::string_view keyword) const {
    std::string_view line = line_;
    return take_word(line) == keyword;
  }

  template <class Value>
  Value take(std::string_view keyword, Value (CertificateParser::*read)(std::string_view) const) {
    if (!at(keyword)) refuse(in_quotes(keyword));
    Value value = (this->*read)(trimmed(line_.substr(keyword.size())));
    advance();
    return value;
  }

  void take_signature() {
    const std::string_view version = at(signature) ? trimmed(line_.substr(signature.size())) : "";
    if (!all_digits(version) || version.starts_with('0')) refuse(fmt::format("'{} 1'", signature));
    if (version != "1") {
      throw InputError(number_, fmt::format("this release reads certificates of format 1, and "
                                            "format {} needs a later one",
                                            in_quotes(version)));
    }
    advance();
  }

  [[nodiscard]] Direction direction(std::string_view text) const {
    if (text != "directed" && text != "undirected") refuse("'directed' or 'undirected'");
    return text == "directed" ? Direction::directed : Direction::undirected;
  }

  [[nodiscard]] Count threshold(std::string_view text) const {
    if (!all_digits(text) || text.starts_with('0')) refuse("a positive integer in plain digits");
    return Count(std::string(text), 10);
  }

  [[nodiscard]] std::uint64_t length(std::string_view text) const {
    const auto value = parse_unsigned(text);
    if (!value) refuse("a length in plain digits, below 2^64");
    return *value;
  }

  [[nodiscard]] Certificate::Name name(std::string_view text) const {
    if (text.size() < 2 || text.front() != '"' || text.back() != '"') refuse("a name in quotes");
    if (!is_utf8(text)) refuse("a name in UTF-8");
    text = text.substr(1, text.size() - 2);
    std::string bytes;
    while (!text.empty()) {
      if (text.front() == '"') refuse("one name, with \\\" for a quote inside it");
      if (text.front() == '\\') {
        bytes += take_escape(text);
      } else {
        bytes += text.front();
        text.remove_prefix(1);
      }
    }
    return {std::move(bytes), number_};
  }

  char take_escape(std::string_view& text) const {
    const std::string_view escape = text.substr(0, text.starts_with("\\x") ? 4 : 2);
    text.remove_prefix(escape.size());
    if (escape == "\\\\" || escape == "\\\"") return escape.back();
    unsigned char byte = 0;
    const char* const end = escape.data() + escape.size();
    if (escape.size() < 4 || std::from_chars(end - 2, end, byte, 16).ptr != end) {
      refuse("\\\\, \\\" or \\x and two hexadecimal digits");
    }
    return static_cast<char>(byte);
  }

  std::string_view rest_;
  Meter& meter_;
  std::string_view line_;
  std::uint64_t number_ = 0;
};

}  // namespace

std::string certificate_name(std::string_view name) {
  const bool readable = is_utf8(name);
  std::string text = "\"";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (is_control(c) || (byte > '~' && !readable)) {
      text += fmt::format("\\x{:02x}", byte);
    } else {
      if (c == '"' || c == '\\') text += '\\';
      text += c;
    }
  }
  return text + '"';
}

std::string certificate_text(const Certificate& certificate, Meter& meter) {
  std::string text =
      fmt::format("{} 1\ndirection {}\nsource {}\ntarget {}\nthreshold {}\n", signature,
                  certificate.direction == Direction::directed ? "directed" : "undirected",
                  certificate_name(certificate.source.text),
                  certificate_name(certificate.target.text), certificate.threshold.get_str());
  if (certificate.min_length > 0) text += fmt::format("min-length {}\n", certificate.min_length);
  if (certificate.max_length) text += fmt::format("max-length {}\n", *certificate.max_length);
  for (const Certificate::Name& name : certificate.avoid) {
    text += fmt::format("avoid {}\n", certificate_name(name.text));
  }
  text += "order\n";
  for (const Certificate::Name& name : certificate.order) {
    meter.spend(1 + name.text.size());
    text.append(certificate_name(name.text)).push_back('\n');
  }
  text += "end\n";
  return text;
}

Certificate parse_certificate(std::string_view text, Meter& meter) {
  return CertificateParser(text, meter).parse();
}

}  // namespace stpaths
