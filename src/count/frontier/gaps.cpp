#include "count/frontier/gaps.h"

#include <algorithm>

namespace stpaths {
namespace {

Length half_edges(const Op& link, const Skeleton& skeleton) {
  Length length = Gaps::far;
  for (const auto id : {link.forward, link.backward}) {
    if (id != Skeleton::no_way) length = std::min(length, skeleton.weights[id].shortest());
  }
  return 2 * length;
}

// Forwards or backwards alike, a vertex is forgotten where it leaves, and its links are added.
void account_for(const Op& op, const Outline& outline, Gaps& gaps) {
  if (op.kind == Op::Kind::link) gaps.connect(op.site, op.other, half_edges(op, outline.skeleton));
  if (op.kind == Op::Kind::pair_up) gaps.isolate(op.site);
  if (op.kind != Op::Kind::leave) return;
  if (!outline.ends || op.site > target_slot) gaps.isolate(op.site);
  if (op.other != no_site) gaps.connect(op.site, op.other, 1);
}

// For each join, the distances within the table put aside and within the branch.
std::vector<std::array<Gaps, 2>> gaps_within_joined(const Program& program,
                                                    const Outline& outline) {
  std::vector<std::array<Gaps, 2>> joined;
  std::vector<Gaps> tables = {Gaps(program.site_count())};
  for (const Pass& pass : program.passes) {
    if (pass.kind == Pass::Kind::begin) tables.emplace_back(program.site_count());
    if (pass.kind == Pass::Kind::join) {
      joined.push_back({tables[tables.size() - 2], tables.back()});
      tables.pop_back();
      tables.back().merge(joined.back()[1]);
    }
    for (const Op& op : pass.ops) account_for(op, outline, tables.back());
  }
  return joined;
}

}  // namespace

Gaps::Gaps(Site site_count)
    : site_count_(site_count), distances_(std::size_t{site_count} * site_count) {
  for (Site site = 0; site < site_count; ++site) isolate(site);
}

void Gaps::shorten(Site from, Site to, Length distance) {
  distances_[from * site_count_ + to] =
      static_cast<std::uint16_t>(std::min(between(from, to), distance));
}

void Gaps::connect(Site first, Site second, Length distance) {
  if (distance >= between(first, second)) return;
  for (Site from = 0; from < site_count_; ++from) {
    const Length across = between(from, first) + distance;
    if (across >= between(from, second)) continue;
    for (Site to = 0; to < site_count_; ++to) {
      shorten(from, to, across + between(second, to));
      shorten(to, from, between(from, to));
    }
  }
}

void Gaps::isolate(Site site) {
  for (Site other = 0; other < site_count_; ++other) {
    distances_[site * site_count_ + other] = distances_[other * site_count_ + site] =
        other == site ? 0 : far;
  }
}

void Gaps::merge(const Gaps& other) {
  for (Site first = 0; first < site_count_; ++first) {
    for (Site second = 0; second < first; ++second) {
      connect(first, second, other.between(first, second));
    }
  }
}

std::vector<Gaps> gaps_after_passes(const Program& program, const Outline& outline, Meter& meter) {
  auto joined = gaps_within_joined(program, outline);
  std::vector<Gaps> after;
  std::vector<Gaps> tables = {Gaps(program.site_count())};
  for (auto pass = program.passes.rbegin(); pass != program.passes.rend(); ++pass) {
    meter.spend((1 + pass->ops.size()) * program.site_count() * program.site_count() / 8);
    after.push_back(tables.back());
    if (pass->kind == Pass::Kind::begin) tables.pop_back();
    if (pass->kind == Pass::Kind::join) {
      tables.push_back(after.back());
      tables[tables.size() - 2].merge(joined.back()[1]);
      tables.back().merge(joined.back()[0]);
      joined.pop_back();
    }
    for (auto op = pass->ops.rbegin(); op != pass->ops.rend(); ++op) {
      account_for(*op, outline, tables.back());
    }
  }
  std::ranges::reverse(after);
  return after;
}

}  // namespace stpaths
