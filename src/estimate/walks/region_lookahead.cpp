// A lookahead from what a particle has left of the graph. The paths from a vertex stay on its bead
// string there. A bead's paths are guessed from its degrees, by the Bethe approximation for a
// regular graph, and its logarithm is a sum of scores from tables by degree and by arc.
#include "estimate/walks/lookahead.h"
#include "problem/beads.h"

namespace stpaths::estimation {
namespace {

// What each part of a bead adds to the logarithm of the number of paths through it.
struct Scores {
  std::vector<double> inside{0, 0};  // By degree.
  std::vector<double> at_end{0, 0};  // By degree.
  std::vector<double> by_arc{};      // For the further ways that it stands for.
};

// A typical path has most of the vertices, and leaves each by any of its arcs.
std::vector<double> arc_scores(const SamplingGraph& sampling, Meter& meter) {
  const Graph& graph = sampling.graph();
  const double arcs_per_edge = graph.directed() ? 1 : 2;
  std::vector<double> scores;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    const auto degree = static_cast<Vertex>(graph.neighbours(tail).size());
    meter.spend(1 + degree);
    const double used =
        tuning::share_of_vertices_on_path * arcs_per_edge / std::max<double>(degree, arcs_per_edge);
    for (Vertex place = 0; place < degree; ++place) {
      const double log_ways = sampling.log_ways(tail, place);
      scores.push_back(log_ways == 0
                           ? 0
                           : log_sum(std::log1p(-used), std::log(used) + log_ways) / arcs_per_edge);
    }
  }
  return scores;
}

Scores scores_for(const SamplingGraph& sampling, double scale, Meter& meter) {
  const BidirectionalGraph& network = sampling.network;
  const Graph& underlying = network.underlying;
  std::size_t largest = 0;
  for (Vertex vertex = 0; vertex < underlying.vertex_count(); ++vertex) {
    meter.spend(1);
    largest = std::max(largest, underlying.neighbours(vertex).size());
  }
  const double one_way_share =
      2 - static_cast<double>(arc_count(network.forward)) /
              static_cast<double>(std::max<EdgeIndex>(1, underlying.edge_count()));
  Scores scores{.by_arc = arc_scores(sampling, meter)};
  while (scores.inside.size() <= largest) {
    const auto degree = static_cast<double>(scores.inside.size());
    const double edges = degree / 2 * std::log1p(2 / (degree - 1));
    const double arcs = degree * std::log1p(1 / degree);
    scores.inside.push_back(scale * (std::log1p(degree) - std::lerp(edges, arcs, one_way_share)));
    scores.at_end.push_back(scale * (std::log(2 * degree / std::sqrt(degree - 1)) - edges));
  }
  return scores;
}

class RegionLookahead {
 public:
  RegionLookahead(const SamplingGraph& sampling, const Scores& scores, Length stride, Meter& meter)
      : sampling_(sampling),
        scores_(scores),
        stride_(stride),
        meter_(meter),
        finder_(sampling.graph(), meter),
        members_(sampling.graph().vertex_count()),
        log_guesses_(sampling.graph().vertex_count()) {}

  void operator()(const Position& position, OpenVertices open, std::span<Move> moves) {
    const bool forced = moves.size() == 1 && !position.beside_target;
    if (position.length % stride_ != 0 || (forced && stride_ == 1)) return;

    starts_.clear();
    for (const Move& move : moves) starts_.push_back(move.to);
    take_all(open);
    const auto beads = finder_.split(sampling_.network, vertices_, starts_, sampling_.target);
    for (const Vertex start : starts_) log_guesses_[start] = log_of_zero;
    log_guesses_[sampling_.target] = 0;
    for (std::size_t i = beads.size(); i-- > 0;) {
      rate_entries(beads[i]);
      for (const Vertex vertex : beads[i].inner) open.insert(vertex);
    }
    for (Move& move : moves) move.log_guess = log_guesses_[move.to];
  }

 private:
  void take_all(OpenVertices open) {
    vertices_.clear();
    Vertex first = 0;
    for (Mask& word : open.words()) {
      while (word != 0) vertices_.push_back(first + take_lowest(word));
      first += mask_size;
    }
  }

  void rate_entries(const Bead& bead) {
    const Graph& graph = sampling_.graph();
    double log_guess = log_guesses_[bead.exit];
    if (bead.is_bridge()) {
      const Vertex entry = bead.inner.front();
      const auto row = graph.neighbours(entry);
      const auto place = static_cast<Vertex>(std::ranges::find(row, bead.exit) - row.begin());
      log_guesses_[entry] = log_guess + sampling_.log_ways(entry, place);
      return;
    }
    members_.assign(bead.inner);
    members_.insert(bead.exit);
    meter_.spend(4 * bead.edge_count);
    log_guess += scores_.at_end[degree(sampling_.network.backward, bead.exit)];
    for (const Vertex vertex : bead.inner) log_guess += inside_score(vertex);
    for (const Vertex entry : bead.entries()) {
      const std::size_t choices = degree(graph, entry);
      log_guesses_[entry] = log_guess - scores_.inside[choices] + scores_.at_end[choices];
    }
  }

  [[nodiscard]] double inside_score(Vertex vertex) const {
    const Graph& graph = sampling_.graph();
    const double* arc_score = scores_.by_arc.data() + first_arc(graph, vertex);
    std::size_t leaving = 0;
    double score = 0;
    for (const Vertex next : graph.neighbours(vertex)) {
      const unsigned in_bead = members_.contains(next) ? 1 : 0;
      leaving += in_bead;
      score += in_bead * *arc_score++;
    }
    const std::size_t entering =
        graph.directed() ? degree(sampling_.network.backward, vertex) : leaving;
    return score + (scores_.inside[leaving] + scores_.inside[entering]) / 2;
  }

  [[nodiscard]] std::size_t degree(const Graph& graph, Vertex vertex) const {
    std::size_t count = 0;
    for (const Vertex next : graph.neighbours(vertex)) count += members_.contains(next) ? 1U : 0U;
    return count;
  }

  const SamplingGraph& sampling_;
  const Scores& scores_;
  Length stride_;  // Steps from one look to the next.
  Meter& meter_;
  BeadFinder finder_;
  VertexSet members_;
  Buffer<double> log_guesses_;
  std::vector<Vertex> vertices_;
  std::vector<Vertex> starts_;
};

}  // namespace

LookaheadMaker region_lookahead(const SamplingGraph& sampling, double work_per_walk, double scale,
                                Meter& meter) {
  const double work_at_every_step =
      static_cast<double>(arc_count(sampling.graph()) + sampling.graph().vertex_count()) *
      sampling.longest;
  const auto stride = static_cast<Length>(
      std::min<double>(1 + work_at_every_step / work_per_walk, sampling.longest));
  return [&sampling, scores = scores_for(sampling, scale, meter), stride](Meter& own_meter) {
    return RegionLookahead(sampling, scores, stride, own_meter);
  };
}

}  // namespace stpaths::estimation
