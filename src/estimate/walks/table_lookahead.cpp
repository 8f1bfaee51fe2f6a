#include "dp/non_backtracking_walks.h"
#include "estimate/walks/lookahead.h"
#include "graph/strong_components.h"

namespace stpaths::estimation {
namespace {

class WalkCountLookahead final : public Lookahead {
 public:
  explicit WalkCountLookahead(const NonBacktrackingWalks& counts) : counts_(counts) {}

  void rate(const Position& position, OpenVertices /*open*/, std::span<Move> moves) override {
    const auto counts = counts_.onward(position.head, position.length);
    const double least = counts_.rescaled() ? std::numeric_limits<double>::min() : 0;
    for (Move& move : moves) move.log_guess = std::log(std::max(counts[move.place], least));
  }

 private:
  const NonBacktrackingWalks& counts_;
};

class VertexLookahead final : public Lookahead {
 public:
  explicit VertexLookahead(std::span<const double> log_guesses) : log_guesses_(log_guesses) {}

  void rate(const Position& /*position*/, OpenVertices /*open*/, std::span<Move> moves) override {
    for (Move& move : moves) move.log_guess = log_guesses_[move.to];
  }

 private:
  std::span<const double> log_guesses_;
};

class LowerLookahead final : public Lookahead {
 public:
  LowerLookahead(std::unique_ptr<Lookahead> first, std::unique_ptr<Lookahead> second)
      : first_(std::move(first)), second_(std::move(second)) {}

  void rate(const Position& position, OpenVertices open, std::span<Move> moves) override {
    copies_.assign(moves.begin(), moves.end());
    first_->rate(position, open, moves);
    second_->rate(position, open, copies_);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      moves[i].log_guess = std::min(moves[i].log_guess, copies_[i].log_guess);
    }
  }

 private:
  std::unique_ptr<Lookahead> first_;
  std::unique_ptr<Lookahead> second_;
  std::vector<Move> copies_;
};

// The paths to the target if each strong component were one vertex.
std::vector<double> condensed_log_guesses(const SamplingGraph& sampling, Meter& meter) {
  const Graph& graph = sampling.graph();
  std::vector<double> log_guesses(graph.vertex_count());
  if (!graph.directed()) return log_guesses;
  const StrongComponents components(graph, meter);
  for (Vertex component = 0; component < components.count(); ++component) {
    double log_guess = component == components.component_of(sampling.target) ? 0 : log_of_zero;
    for (const Vertex member : components.members(component)) {
      meter.spend(1 + graph.neighbours(member).size());
      const auto row = graph.neighbours(member);
      for (Vertex place = 0; place < row.size(); ++place) {
        if (components.component_of(row[place]) == component) continue;
        log_guess = log_sum(log_guess, sampling.log_ways(member, place) + log_guesses[row[place]]);
      }
    }
    for (const Vertex member : components.members(component)) log_guesses[member] = log_guess;
  }
  return log_guesses;
}

}  // namespace

bool table_knows_lengths(const SamplingGraph& sampling) {
  return (sampling.limited() || sampling.shortest > 0) &&
         NonBacktrackingWalks::fit(sampling.graph(), sampling.longest);
}

LookaheadMaker lower_of(LookaheadMaker first, LookaheadMaker second) {
  return [first = std::move(first), second = std::move(second)](Meter& meter) {
    return std::make_unique<LowerLookahead>(first(meter), second(meter));
  };
}

LookaheadMaker table_lookahead(const SamplingGraph& sampling, Meter& meter) {
  if (table_knows_lengths(sampling)) {
    return [counts = std::make_shared<const NonBacktrackingWalks>(
                sampling.graph(), Edge{sampling.source, sampling.target}, sampling.shortest,
                sampling.longest, meter)](Meter& /*meter*/) {
      return std::make_unique<WalkCountLookahead>(*counts);
    };
  }
  return [log_guesses = condensed_log_guesses(sampling, meter)](Meter& /*meter*/) {
    return std::make_unique<VertexLookahead>(log_guesses);
  };
}

}  // namespace stpaths::estimation
