#include "io/formats/declared_graph.h"

#include <fmt/core.h>

#include "io/input_error.h"
#include "support/text.h"

namespace stpaths {

std::optional<std::size_t> DeclaredGraph::LabelSet::bit_of(Label label) {
  constexpr Label small_ids = 1 << 25;
  if (label >= first_text_label) return 2 * std::size_t{label - first_text_label} + 1;
  return label < small_ids ? std::optional(2 * std::size_t{label}) : std::nullopt;
}

bool DeclaredGraph::LabelSet::insert(Label label) {
  const auto bit = bit_of(label);
  if (!bit) return large_ids_.insert(label).second;
  if (*bit >= bits_.size()) bits_.resize(2 * *bit + 1);
  const bool is_new = !bits_[*bit];
  bits_[*bit] = true;
  return is_new;
}

bool DeclaredGraph::LabelSet::contains(Label label) const {
  const auto bit = bit_of(label);
  return bit ? *bit < bits_.size() && bits_[*bit] : large_ids_.contains(label);
}

void DeclaredGraph::add_vertex(std::string_view id, std::uint64_t line) {
  const Label label = sink_.label(id, line);
  if (!declared_.insert(label)) {
    throw InputError(line, fmt::format("a second {} has the id {}", noun_, in_quotes(id)));
  }
  sink_.add_vertex(label);
}

void DeclaredGraph::add_edge(std::string_view from, std::string_view to, bool two_way,
                             std::uint64_t line) {
  const Label tail = mention(from, line);
  sink_.add(tail, mention(to, line), two_way);
}

ParsedFile DeclaredGraph::finish(std::string format) && {
  for (const auto& [label, line, id] : early_mentions_) {
    if (declared_.contains(label)) continue;
    throw InputError(line,
                     fmt::format("an edge names {}, but no {} has that id", in_quotes(id), noun_));
  }
  file_.declares_names = !allows_undeclared_;
  file_.format = std::move(format);
  file_.edges = std::move(sink_).finish();
  return std::move(file_);
}

ParsedFile DeclaredGraph::finish(std::string format, bool directed, const ReadOptions& options) && {
  ParsedFile file = std::move(*this).finish(std::move(format));
  file.direction = directed ? Direction::directed : Direction::undirected;
  file.declare_direction(options);
  return file;
}

Label DeclaredGraph::mention(std::string_view id, std::uint64_t line) {
  const Label label = sink_.label(id, line);
  if (!allows_undeclared_ && !declared_.contains(label) && mentioned_.insert(label)) {
    early_mentions_.push_back({label, line, std::string(id)});
  }
  return label;
}

}  // namespace stpaths
