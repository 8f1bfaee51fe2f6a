#include "assess/portfolio.h"

#include "bound/ceiling.h"

namespace stpaths {

Portfolio::Portfolio(ReducedTask task) : task_(std::move(task)) {
  if (task_.limited() || task_.min_length > 0) members_.push_back({prove_by_lengths(task_)});
  members_.push_back({prove_by_orders(task_)});
  members_.push_back({prove_by_pieces(task_)});
  members_.push_back({prove_by_counting(task_)});
}

void Portfolio::cap(Tally& tally) {
  capped_ = true;
  Meter meter(task_.budget);
  tally.cap(path_ceiling(task_.graph, task_.ends, task_.longest(), 0, meter));
}

void Portfolio::take_turn(Tally& tally) {
  check_budget(task_.budget);
  constexpr Work before_the_cap = 1 << 21;
  if (!capped_ && spent_ + 8 * task_.graph.edge_count() > before_the_cap) return cap(tally);
  const auto member = members_.begin() + (next() - members_.cbegin());
  try {
    const Work work = member->prover->advance(member->spent, tally);
    member->spent += work;
    spent_ += work;
    if (member->prover->share() == 0) members_.erase(member);
  } catch (const Unfit&) {
    members_.erase(member);
  } catch (const std::bad_alloc&) {
    members_.erase(member);
  }
  if (members_.empty()) throw std::bad_alloc();
}

double Portfolio::due_at(const Member& member) {
  return (static_cast<double>(member.spent) + member.prover->next_step()) / member.prover->share();
}

std::vector<Portfolio::Member>::const_iterator Portfolio::next() const {
  return std::ranges::min_element(members_, {},
                                  [](const Member& member) { return due_at(member); });
}

}  // namespace stpaths
