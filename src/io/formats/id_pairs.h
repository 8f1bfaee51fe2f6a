// Parses lines that start with two declared ids, as the bodies of several formats do.
#pragma once

#include "io/formats/header_claims.h"
#include "io/formats/lines.h"
#include "io/row_scanner.h"
#include "support/text.h"

namespace stpaths {

class IdPairParser final : public RowParser {
 public:
  explicit IdPairParser(IdRange vertices) : vertices_(vertices) {}

  [[nodiscard]] std::optional<PlainRow> plain_row() const override {
    return PlainRow{.first_id = vertices_.first, .id_count = vertices_.count};
  }

  Remark parse(std::string_view line, EdgeSink& sink) const override {
    if (is_blank_or_comment(line)) return Remark::none;
    const Label from = parse_declared_id(take_word(line), vertices_);
    sink.add(from, parse_declared_id(take_word(line), vertices_));
    return Remark::none;
  }

 private:
  IdRange vertices_;
};

}  // namespace stpaths
