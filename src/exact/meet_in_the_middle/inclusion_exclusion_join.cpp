#include "exact/meet_in_the_middle/inclusion_exclusion_join.h"

#include "schedule/tuning.h"
#include "support/bits.h"

namespace stpaths {
namespace {

std::span<const Vertex> up_to_end_mark(const Vertex* members) {
  const Vertex* end = members;
  while (*end != no_vertex) ++end;
  return {members, end};
}

}  // namespace

InclusionExclusionJoin::InclusionExclusionJoin(Vertex vertex_count, WrappingIntegers integers,
                                               Meter& meter)
    : integers_(integers),
      meter_(meter),
      levels_(1),
      holders_(vertex_count, {0, 0}),
      marked_(vertex_count),
      totals_{Buffer<Word>(integers.words(), 0), Buffer<Word>(integers.words(), 0)},
      sums_(totals_) {}

void InclusionExclusionJoin::add_disjoint_pairs(const HalfPaths& first, const HalfPaths& second) {
  if (first.size() == 0 || second.size() == 0) return;
  auto& items = levels_.front().items;
  for (const std::size_t side : {0U, 1U}) {
    const HalfPaths& halves = side == 0 ? first : second;
    items[side].clear();
    for (std::size_t record = 0; record < halves.size(); ++record) {
      items[side].push_back(
          {halves.members_of(record), &halves.counts[record * integers_.words()]});
    }
  }
  visit({items[0], items[1]}, 0);
}

void InclusionExclusionJoin::move_pairs_to(Word* sum) {
  integers_.add(sum, sums_[0].data());
  integers_.add_multiple(sum, sums_[1].data(), -1);
  for (auto& part : sums_) std::ranges::fill(part, 0);
}

// NOLINTNEXTLINE(misc-no-recursion): sets that would take it deep make pairs the cheaper way.
void InclusionExclusionJoin::visit(Groups groups, std::size_t depth) {
  Word* const sum = sums_[depth % 2].data();
  if (pairs_are_cheaper(groups)) return try_every_pair(groups, sum);
  for (const std::size_t side : {0U, 1U}) {
    std::ranges::fill(totals_[side], 0);
    for (const Item& item : groups[side]) integers_.add(totals_[side].data(), item.count);
  }
  integers_.add_product(sum, totals_[0].data(), totals_[1].data());

  if (levels_.size() == depth + 1) levels_.emplace_back();
  Level& level = levels_[depth + 1];
  split(groups, level);
  Both<std::size_t> begin = {0, 0};
  for (const auto& end : level.ends) {
    visit({std::span(level.items[0]).subspan(begin[0], end[0] - begin[0]),
           std::span(level.items[1]).subspan(begin[1], end[1] - begin[1])},
          depth + 1);
    begin = end;
  }
}

// Judges by a few items how many subsets there are to visit.
bool InclusionExclusionJoin::pairs_are_cheaper(Groups groups) {
  const std::size_t fewer = std::min(groups[0].size(), groups[1].size());
  if (fewer <= 2) return true;
  std::size_t members = 0;
  for (const auto& group : groups) {
    members = std::max(members, up_to_end_mark(group[group.size() / 2].rest).size());
  }
  return members >= mask_size ||
         fewer <= bit(static_cast<unsigned>(members)) / tuning::subsets_per_half_path;
}

void InclusionExclusionJoin::try_every_pair(Groups groups, Word* sum) {
  if (groups[0].size() > groups[1].size()) std::swap(groups[0], groups[1]);
  for (const Item& item : groups[0]) {
    marked_.assign(up_to_end_mark(item.rest));
    std::ranges::fill(totals_[0], 0);
    std::uint64_t work = 4;
    for (const Item& other : groups[1]) {
      const Vertex* member = other.rest;
      while (*member != no_vertex && !marked_.contains(*member)) ++member;
      if (*member == no_vertex) integers_.add(totals_[0].data(), other.count);
      work += 1 + static_cast<std::uint64_t>(member - other.rest) / 4;
    }
    meter_.spend(work);
    integers_.add_product(sum, item.count, totals_[0].data());
  }
}

// A counting sort, by the members that both sides hold.
void InclusionExclusionJoin::split(Groups groups, Level& level) {
  constexpr std::size_t unshared = ~std::size_t{0};
  seen_.clear();
  for (const std::size_t side : {0U, 1U}) {
    for (const Item& item : groups[side]) {
      for (const Vertex* member = item.rest; *member != no_vertex; ++member) {
        if (holders_[*member][side]++ == 0 && holders_[*member][1 - side] == 0) {
          seen_.push_back(*member);
        }
      }
    }
  }

  level.ends.clear();
  Both<std::size_t> end = {0, 0};
  for (const Vertex member : seen_) {
    const auto holders = holders_[member];
    const bool shared = holders[0] > 0 && holders[1] > 0;
    holders_[member] = shared ? end : Both<std::size_t>{unshared, unshared};
    if (shared) level.ends.push_back(end = {end[0] + holders[0], end[1] + holders[1]});
  }

  for (const std::size_t side : {0U, 1U}) {
    level.items[side].clear();
    level.items[side].resize(end[side]);
    for (const Item& item : groups[side]) {
      for (const Vertex* member = item.rest; *member != no_vertex; ++member) {
        std::size_t& place = holders_[*member][side];
        if (place != unshared) level.items[side][place++] = {member + 1, item.count};
      }
    }
  }
  for (const Vertex member : seen_) holders_[member] = {0, 0};
  meter_.spend(8 + seen_.size() + 2 * (groups[0].size() + groups[1].size()));
}

}  // namespace stpaths
