#include "io/formats/entities.h"

#include <array>
#include <charconv>
#include <optional>

#include "support/text.h"
#include "support/unicode.h"

namespace stpaths {
namespace {

// GML asks for these: the names of ISO 8859-1's characters from 160 on, in order.
constexpr std::string_view latin_1_names =
    "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn "
    "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave "
    "Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml "
    "ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
    "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave "
    "iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute "
    "ucirc uuml yacute thorn yuml";

constexpr auto other_entities = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"amp", "&"},   {"lt", "<"},     {"gt", ">"},     {"quot", "\""},  {"apos", "'"},
     {"OElig", "Œ"}, {"oelig", "œ"},  {"Scaron", "Š"}, {"scaron", "š"}, {"Yuml", "Ÿ"},
     {"ndash", "–"}, {"mdash", "—"},  {"lsquo", "‘"},  {"rsquo", "’"},  {"ldquo", "“"},
     {"rdquo", "”"}, {"hellip", "…"}, {"euro", "€"},   {"trade", "™"},  {"alpha", "α"},
     {"beta", "β"},  {"gamma", "γ"},  {"delta", "δ"},  {"kappa", "κ"}});

std::optional<std::string> named_character(std::string_view name) {
  for (const auto& [entity, text] : other_entities) {
    if (name == entity) return std::string(text);
  }
  std::string_view names = latin_1_names;
  for (std::uint32_t code = 0xa0; !names.empty(); ++code) {
    if (take_word(names) == name) return utf8_of(code);
  }
  return std::nullopt;
}

// The character that "amp", "#233" or "#xe9" stands for.
std::optional<std::string> entity_text(std::string_view name) {
  if (!name.starts_with('#')) return named_character(name);
  const bool hex = name.starts_with("#x") || name.starts_with("#X");
  name.remove_prefix(hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* const end = name.data() + name.size();
  if (std::from_chars(name.data(), end, code, hex ? 16 : 10).ptr != end || code == 0 ||
      code > 0x10ffff || !is_utf8(utf8_of(code))) {
    return std::nullopt;
  }
  return utf8_of(code);
}

}  // namespace

std::string without_entities(std::string_view text) {
  constexpr std::size_t longest_entity = 10;
  std::string result;
  while (!text.empty()) {
    const std::size_t end =
        text.front() == '&' ? text.substr(0, longest_entity).find(';') : std::string_view::npos;
    const auto decoded =
        end == std::string_view::npos ? std::nullopt : entity_text(text.substr(1, end - 1));
    result += decoded ? std::string_view(*decoded) : text.substr(0, 1);
    text.remove_prefix(decoded ? end + 1 : 1);
  }
  return result;
}

}  // namespace stpaths
