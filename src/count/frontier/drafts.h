// States on their way through a pass.
#pragma once

#include <span>

#include "count/frontier/fragments.h"
#include "count/frontier/table.h"

namespace stpaths {

template <std::size_t width>
struct Draft {
  State<width> state;
  Factor factor;
  std::uint32_t origin;  // The number of the state that it came from.
  Length room;           // Under a limit, how long its fragments may be.
};

// Drafts stay where they are made, and a list of their numbers says which are alive. The loops
// select from it without branching, since their choices could not be predicted.
template <std::size_t width>
class Drafts {
 public:
  using Draft = stpaths::Draft<width>;

  explicit Drafts(Meter& meter) : meter_(meter) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Draft& operator[](std::size_t index) const { return drafts_[alive_[index]]; }
  [[nodiscard]] Series ways_to(const Draft& draft) const { return origins_->series(draft.origin); }

  // Those that became whole paths.
  [[nodiscard]] std::span<const Draft> whole() const { return whole_; }

  void load(const Table<width>& table, std::uint32_t first, std::uint32_t count) {
    origins_ = &table;
    whole_.clear();
    made_ = 0;
    make_room(count);
    for (std::uint32_t number = 0; number < count; ++number) {
      drafts_[number] = {table.state(first + number), {}, first + number, endless};
      alive_[number] = number;
    }
    size_ = made_ = count;
  }

  // Keeps the drafts for which `keep` is true. It may change them.
  template <class Keep>
  void filter(const Keep& keep) {
    Draft* const drafts = drafts_.data();
    std::uint32_t* last = alive_.data();
    for (const std::uint32_t number : std::span(alive_.data(), size_)) {
      *last = number;
      last += keep(drafts[number]) ? 1 : 0;
    }
    size_ = static_cast<std::size_t>(last - alive_.data());
  }

  template <class Change>
  void change_each(const Change& change) {
    Draft* const drafts = drafts_.data();
    for (const std::uint32_t number : std::span(alive_.data(), size_)) change(drafts[number]);
  }

  // Of each of the first `count` drafts that `fits`, adds a copy that `change` has changed.
  template <class Fits, class Change>
  void branch(const Op& op, std::size_t count, const Fits& fits, const Change& change) {
    meter_.spend(count);
    make_room(count);
    Draft* const drafts = drafts_.data();
    std::uint32_t* const chosen = alive_.data() + size_;
    std::uint32_t* last = chosen;
    for (const std::uint32_t number : std::span(alive_.data(), count)) {
      *last = number;
      last += fits(drafts[number].state) ? 1 : 0;
    }
    std::uint32_t made = made_;
    for (const std::uint32_t number : std::span(chosen, last)) drafts[made++] = drafts[number];
    last = chosen;
    for (std::uint32_t number = std::exchange(made_, made); number < made; ++number) {
      if (settle(op, drafts[number], change(drafts[number]))) *last++ = number;
    }
    size_ += static_cast<std::size_t>(last - chosen);
  }

  void add(const Op& op, const Draft& draft, Joined joined) {
    make_room(1);
    if (settle(op, draft, joined)) drafts_[alive_[size_++] = made_++] = draft;
  }

  void drop_first(std::size_t count) {
    size_ -= count;
    std::memmove(alive_.data(), alive_.data() + count, size_ * sizeof alive_[0]);
  }

 private:
  // Whether the draft goes on.
  bool settle(const Op& op, const Draft& draft, Joined joined) {
    if (joined == Joined::complete && op.may_complete) whole_.push_back(draft);
    return joined == Joined::open;
  }

  void make_room(std::size_t more) {
    if (made_ + more <= drafts_.size()) return;
    drafts_.resize(2 * (made_ + more));
    alive_.resize(drafts_.size());
  }

  Meter& meter_;
  const Table<width>* origins_ = nullptr;
  Buffer<Draft> drafts_;
  std::uint32_t made_ = 0;
  Buffer<std::uint32_t> alive_;
  std::size_t size_ = 0;
  std::vector<Draft> whole_;
};

}  // namespace stpaths
