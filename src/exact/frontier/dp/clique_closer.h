// The transitions that close a clique. Its members are alike, so a state has only counters for
// them, and the ways to use its edges follow from those by formula.
#pragma once

#include <map>

#include "exact/frontier/dp/successor_batch.h"

namespace stpaths::frontier {

template <std::size_t width>
class CliqueCloser {
 public:
  CliqueCloser(const Context& context, SuccessorBatch<width>& successors)
      : context_(context),
        layout_(context.layout),
        update_(context.layout),
        successors_(successors) {}

  // Any start is chosen before any finish. Without direction the two are not told apart, so a pair
  // of them would be chosen in both orders.
  void end_in_clique(const Op& op) {
    const std::size_t count = successors_.size();
    if (layout_.directed) {
      end_at_members(op, count, false, 1);
      end_at_members(op, successors_.size(), true, 1);
    } else {
      end_at_members(op, count, false, 1);
      end_at_members(op, count, false, 2);
    }
  }

  void absorb(const Op& op) {
    const Position clique = op.position;
    successors_.filter([&](Successor<width>& successor) {
      MateArray<width>& state = successor.state;
      const unsigned inner = std::exchange(state[layout_.fragments(clique, clique)], 0);
      const unsigned outer_ends = state[layout_.waiting(clique)] - 2 * inner;
      if (outer_ends % 2 != 0) return false;
      successor.factor.series = &ways_to_absorb({outer_ends / 2, inner, spare_members(op, state)});
      state[layout_.spare(clique)] = 0;
      state[layout_.waiting(clique)] = static_cast<std::uint8_t>(outer_ends);
      return !successor.factor.series->empty();
    });
  }

  // Any one end must be paired with some other, so fixing the first counts each pairing once.
  void pair_up(const Op& op) {
    const Position clique = op.position;
    const std::size_t count = successors_.size();
    for (std::size_t index = 0; index < count; ++index) {
      Successor<width> successor = successors_[index];
      const bool all_paired = successor.state[layout_.waiting(clique)] == 0;
      if (all_paired) successors_.add(op, successor, Outcome::open);
      Position tail = no_position;
      update_.for_each_into(successor.state, clique, true,
                            [&](Position position, unsigned /*count*/) { tail = position; });
      if (tail == no_position) continue;
      update_.detach(successor.state, tail, clique, true);
      update_.for_each_into(successor.state, clique, false, [&](Position head, unsigned heads) {
        Successor<width> paired = successor;
        paired.factor *= {.length = context_.unit, .times = heads};
        update_.detach(paired.state, head, clique, false);
        successors_.add(op, paired, update_.place(paired.state, tail, head, paired.factor.times));
      });
    }
    successors_.drop_first(count);
  }

 private:
  // The counter wraps below 0 when a member without links is taken.
  [[nodiscard]] unsigned spare_members(const Op& op, const MateArray<width>& state) const {
    return (state[layout_.spare(op.position)] + op.unlinked) & 0xff;
  }

  void end_at_members(const Op& op, std::size_t count, bool finishes, std::uint8_t members) {
    const Position clique = op.position;
    const Position terminal = layout_.terminal();
    const auto endpoints = static_cast<std::uint8_t>(finishes ? Layout::a_finish : members);
    const auto fits = [&](const MateArray<width>& state) {
      return spare_members(op, state) >= members &&
             layout_.allows_endpoints(state[layout_.endpoints()] + endpoints);
    };
    successors_.branch(op, count, fits, [&](Successor<width>& successor) {
      MateArray<width>& state = successor.state;
      const std::int64_t spare = spare_members(op, state);
      successor.factor.times *= members == 1 ? spare : spare * (spare - 1) / 2;
      state[layout_.endpoints()] += endpoints;
      state[layout_.spare(clique)] -= members;
      state[layout_.waiting(clique)] += members;
      state[finishes ? layout_.fragments(clique, terminal) : layout_.fragments(terminal, clique)] +=
          members;
      return Outcome::open;
    });
  }

  // The ways to put the fragments that lie wholly in a clique, and any of its spare members, into
  // the gaps that its edges must bridge. Each that goes in adds an edge, and a place for the next.
  const OwnedSeries& ways_to_absorb(std::array<unsigned, 3> key) {
    const auto [known, is_new] = ways_to_absorb_.try_emplace(key);
    if (!is_new) return known->second;
    const auto [gaps, inner, spare] = key;
    Count ways = 1;
    for (unsigned placed = 0; placed < inner; ++placed) ways *= gaps + placed;
    LengthPolynomial sum;
    for (unsigned chosen = 0; chosen <= spare; ++chosen) {
      sum.add((inner + chosen) * context_.unit, ways);
      ways = ways * (gaps + inner + chosen) * (spare - chosen) / (chosen + 1);
    }
    return known->second = context_.arithmetic.convert(sum);
  }

  const Context& context_;
  const Layout& layout_;
  MateUpdate<width> update_;
  SuccessorBatch<width>& successors_;
  std::map<std::array<unsigned, 3>, OwnedSeries> ways_to_absorb_;
};

}  // namespace stpaths::frontier
