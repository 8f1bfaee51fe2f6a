#include "estimate/walks/population.h"

namespace stpaths::estimation {

std::uint64_t Population::largest_size(const Graph& graph) {
  std::size_t degree = 0;
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    degree = std::max(degree, graph.neighbours(vertex).size());
  }
  const std::size_t bytes_each =
      OpenVertices::words_for(graph) * sizeof(Mask) + degree * (sizeof(Move) + sizeof(double));
  return std::clamp<std::uint64_t>((std::size_t{1} << 25) / bytes_each, 8, 1 << 15);
}

Population::Population(const Course& course, const GuideMaker& make_guide, Meter& meter)
    : course_(course),
      meter_(meter),
      guide_(make_guide(meter)),
      words_(OpenVertices::words_for(course.graph())) {}

double Population::log_estimate(std::size_t size, Dice& dice) {
  for (start(); !walkers_.empty(); finish_step()) {
    find_moves();
    if (moves_.size() > size) {
      thin_out(size, dice);
    } else {
      for (const Move& move : moves_) follow(move, 0);
    }
  }
  return log_arrived_weight_;
}

double Population::log_guess() {
  start();
  find_moves();
  double guess = log_arrived_weight_;
  for (const Move& move : moves_) guess = log_sum(guess, move.log_weight + move.outlook);
  return guess;
}

void Population::start() {
  length_ = 0;
  log_arrived_weight_ = log_of_zero;
  walkers_ = {{course_.source, 0, 0, 0}};
  free_slots_.clear();
  open_.assign(words_, ~Mask{0});
  open_.back() = first_bits(course_.graph().vertex_count() % mask_size);
  open_in(0).erase(course_.source);
  open_in(0).erase(course_.target);
}

void Population::find_moves() {
  moves_.clear();
  for (const Walker& walker : walkers_) {
    const OpenVertices open = open_in(walker.slot);
    const auto row = course_.graph().neighbours(walker.head);
    const std::size_t first = moves_.size();
    Position position{walker.head, length_, false};
    for (Vertex place = 0; place < row.size(); ++place) {
      const Vertex next = row[place];
      if (next == course_.target) {
        position.beside_target = true;
        if (length_ + 1 < course_.shortest) continue;
        log_arrived_weight_ =
            log_sum(log_arrived_weight_, walker.log_weight + course_.log_ways(walker.head, place));
      } else if (open.contains(next) && length_ + course_.to_target[next] < course_.longest) {
        const double ways = course_.log_ways(walker.head, place);
        moves_.push_back(
            {walker.slot, next, place, walker.log_weight + ways, walker.outlook - ways});
      }
    }
    meter_.spend(8 + row.size() + 6 * (moves_.size() - first));
    if (moves_.size() > first) guide_->rate(position, open, std::span(moves_).subspan(first));
  }
  std::erase_if(moves_, [](const Move& move) { return move.outlook == log_of_zero; });
}

void Population::thin_out(std::size_t size, Dice& dice) {
  priorities_.clear();
  for (const Move& move : moves_) priorities_.push_back(move.log_weight + move.outlook);
  // The floor leaves every move a chance, however wrong the guide is about it.
  constexpr double lowest_log_priority = -25;
  const double highest = std::ranges::max(priorities_);
  for (double& priority : priorities_) {
    priority = std::exp(std::max(priority - highest, lowest_log_priority));
  }

  // One draw for all spreads the survivors evenly over the families, which lie side by side.
  const double certainty = priority_of_certainty(size);
  double credit = dice.fraction();
  for (std::size_t i = 0; i < moves_.size(); ++i) {
    const double chance = std::min(1.0, priorities_[i] / certainty);
    credit += chance;
    if (credit < 1) continue;
    credit -= 1;
    follow(moves_[i], -std::log(chance));
  }
}

// The priority from which a move is sure to survive, such that the chances add up to `size`.
double Population::priority_of_certainty(std::size_t size) const {
  double certainty = std::numeric_limits<double>::infinity();
  for (std::size_t places = size + 1;;) {
    meter_.spend(priorities_.size() / 2);
    std::size_t sure = 0;
    double rest = 0;
    for (const double priority : priorities_) {
      sure += priority >= certainty ? 1U : 0U;
      rest += priority >= certainty ? 0 : priority;
    }
    if (sure >= size || size - sure >= places) return certainty;
    places = size - sure;
    certainty = rest / static_cast<double>(places);
  }
}

void Population::follow(const Move& move, double log_gain) {
  next_walkers_.push_back({move.to, move.slot, move.log_weight + log_gain, move.outlook});
}

// A walker's last child inherits its slot, so only a walker that splits is copied.
void Population::finish_step() {
  std::size_t child = 0;
  for (const Walker& parent : walkers_) {
    const std::size_t first = child;
    while (child < next_walkers_.size() && next_walkers_[child].slot == parent.slot) ++child;
    if (child == first) free_slots_.push_back(parent.slot);
  }
  for (child = 0; child < next_walkers_.size(); ++child) {
    Walker& walker = next_walkers_[child];
    if (child + 1 < next_walkers_.size() && next_walkers_[child + 1].slot == walker.slot) {
      walker.slot = copy_of(walker.slot);
    }
    open_in(walker.slot).erase(walker.head);
  }
  walkers_.swap(next_walkers_);
  next_walkers_.clear();
  ++length_;
}

std::uint32_t Population::copy_of(std::uint32_t slot) {
  meter_.spend(words_ / 8);
  if (free_slots_.empty()) {
    free_slots_.push_back(static_cast<std::uint32_t>(open_.size() / words_));
    open_.resize(open_.size() + words_);
  }
  const std::uint32_t copy = free_slots_.back();
  free_slots_.pop_back();
  std::ranges::copy(open_in(slot).words(), open_in(copy).words().begin());
  return copy;
}

}  // namespace stpaths::estimation
