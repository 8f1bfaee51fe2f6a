// The successors of a batch of states, while the ops of a node are applied to them.
#pragma once

#include <span>

#include "exact/frontier/dp/context.h"
#include "exact/frontier/dp/table.h"
#include "exact/frontier/mate/mate_update.h"

namespace stpaths::frontier {

template <std::size_t width>
struct Successor {
  MateArray<width> state;
  Factor factor;
  std::uint32_t origin;  // The number of the state that it came from.
  Length room;           // Under a limit, how long its fragments may be.
};

// Successors stay where they are made, and a list of their numbers says which are alive. The
// loops select from it without branching, since their choices could not be predicted.
template <std::size_t width>
class SuccessorBatch {
 public:
  explicit SuccessorBatch(Meter& meter) : meter_(meter) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const Successor<width>& operator[](std::size_t index) const {
    return successors_[alive_[index]];
  }
  [[nodiscard]] Series ways_to(const Successor<width>& successor) const {
    return origins_->series(successor.origin);
  }

  // Those that became whole paths.
  [[nodiscard]] std::span<const Successor<width>> whole() const { return whole_; }

  void load(const Table<width>& table, std::uint32_t first, std::uint32_t count) {
    origins_ = &table;
    whole_.clear();
    made_ = 0;
    make_room(count);
    for (std::uint32_t number = 0; number < count; ++number) {
      successors_[number] = {table.state(first + number), {}, first + number, endless};
      alive_[number] = number;
    }
    size_ = made_ = count;
  }

  // Keeps the successors for which `keep` is true. It may change them.
  template <class Keep>
  void filter(const Keep& keep) {
    Successor<width>* const successors = successors_.data();
    std::uint32_t* last = alive_.data();
    for (const std::uint32_t number : std::span(alive_.data(), size_)) {
      *last = number;
      last += keep(successors[number]) ? 1 : 0;
    }
    size_ = static_cast<std::size_t>(last - alive_.data());
  }

  template <class Change>
  void change_each(const Change& change) {
    Successor<width>* const successors = successors_.data();
    for (const std::uint32_t number : std::span(alive_.data(), size_)) change(successors[number]);
  }

  // Of each of the first `count` successors that `fits`, adds a copy that `change` has changed.
  template <class Fits, class Change>
  void branch(const Op& op, std::size_t count, const Fits& fits, const Change& change) {
    meter_.spend(count);
    make_room(count);
    Successor<width>* const successors = successors_.data();
    std::uint32_t* const chosen = alive_.data() + size_;
    std::uint32_t* last = chosen;
    for (const std::uint32_t number : std::span(alive_.data(), count)) {
      *last = number;
      last += fits(successors[number].state) ? 1 : 0;
    }
    std::uint32_t made = made_;
    for (const auto number : std::span(chosen, last)) successors[made++] = successors[number];
    last = chosen;
    for (std::uint32_t number = std::exchange(made_, made); number < made; ++number) {
      if (goes_on(op, successors[number], change(successors[number]))) *last++ = number;
    }
    size_ += static_cast<std::size_t>(last - chosen);
  }

  void add(const Op& op, const Successor<width>& successor, Outcome outcome) {
    make_room(1);
    if (goes_on(op, successor, outcome)) successors_[alive_[size_++] = made_++] = successor;
  }

  void drop_first(std::size_t count) {
    size_ -= count;
    std::memmove(alive_.data(), alive_.data() + count, size_ * sizeof alive_[0]);
  }

 private:
  // One that became a whole path is set aside.
  bool goes_on(const Op& op, const Successor<width>& successor, Outcome outcome) {
    if (outcome == Outcome::complete && op.may_complete) whole_.push_back(successor);
    return outcome == Outcome::open;
  }

  void make_room(std::size_t more) {
    if (made_ + more <= successors_.size()) return;
    successors_.resize(2 * (made_ + more));
    alive_.resize(successors_.size());
  }

  Meter& meter_;
  const Table<width>* origins_ = nullptr;
  Buffer<Successor<width>> successors_;
  std::uint32_t made_ = 0;
  Buffer<std::uint32_t> alive_;
  std::size_t size_ = 0;
  std::vector<Successor<width>> whole_;
};

}  // namespace stpaths::frontier
