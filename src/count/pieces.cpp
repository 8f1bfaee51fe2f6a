#include "count/pieces.h"

#include "reduce/halve.h"

namespace stpaths {

Pieces::Pieces(const Task& task, Meter& meter) : meter_(meter), pieces_{{task, {}}} {
  Task& whole = pieces_.front().task;
  whole.by_length = whole.unit() == 1;
  whole.min_length = 0;
  for (std::size_t index = 0; index < pieces_.size(); ++index) cut(index);
  for (std::size_t index = pieces_.size(); index-- > 1;) {
    if (pieces_[index].first_half == 0) ready_.push_back(index);
  }
}

void Pieces::cut(std::size_t index) {
  constexpr EdgeIndex few_cycles = 24;
  const ReducedTask task = reduced_task(pieces_[index].task, meter_);
  meter_.spend(1024);
  if (task.graph.edge_count() < task.graph.vertex_count() + few_cycles && index > 0) return;
  const auto halves =
      task.graph.vertex_count() < 4 ? std::nullopt : halve(task.instance(), task.limit, meter_);
  if (!halves) return;
  pieces_[index].first_half = pieces_.size();
  pieces_[index].halves_to_count = 2;
  for (const std::size_t side : {0U, 1U}) {
    const Half& half = (*halves)[side];
    Piece& piece = pieces_.emplace_back(Piece{task, {half.shortest * task.unit(), 1}, index});
    piece.task.graph = half.graph;
    piece.task.ends = {half.source, half.target};
    if (task.limited()) piece.task.limit -= 1 + (*halves)[1 - side].shortest;
  }
}

void Pieces::improve(Work allowance) {
  for (const Work until = meter_.spent() + allowance; !ready_.empty() && meter_.spent() < until;) {
    count_next(allowance);
  }
  for (auto piece = pieces_.rbegin(); piece != pieces_.rend(); ++piece) {
    if (!std::exchange(piece->outdated, false)) continue;
    const LengthPolynomial both = pieces_[piece->first_half].paths.times(
        pieces_[piece->first_half + 1].paths, piece->task.limit, meter_);
    piece->paths = {};
    piece->paths.add(both, piece->task.unit(), piece->task.limit);
  }
  meter_.spend(pieces_.size());
}

// A piece that takes long goes to the back, and gets more the next time.
void Pieces::count_next(Work allowance) {
  const std::size_t index = ready_.front();
  Piece& piece = pieces_[index];
  if (!counter_) counter_.emplace(piece.task);
  const Work work = counter_->finished() ? 0 : 2048 + counter_->advance(allowance);
  meter_.spend(work);
  turn_spent_ += work;
  if (!counter_->finished() && (ready_.size() == 1 || turn_spent_ < 8 * piece.spent + (1 << 16))) {
    return;
  }

  ready_.pop_front();
  piece.spent = std::exchange(turn_spent_, 0);
  if (counter_->finished()) {
    piece.paths = counter_->paths();
    piece.outdated = false;
    for (std::size_t above = index; above != 0;) {
      pieces_[above = pieces_[above].parent].outdated = true;
    }
    Piece& parent = pieces_[piece.parent];
    parent.spent += 4 * piece.spent;
    if (--parent.halves_to_count == 0 && piece.parent != 0) ready_.push_back(piece.parent);
  } else {
    ready_.push_back(index);
  }
  counter_.reset();
}

}  // namespace stpaths
