#include "estimate/walk_counts.h"
#include "estimate/walks/guide.h"
#include "graph/strong_components.h"

namespace stpaths::estimation {
namespace {

class WalkCountGuide final : public Guide {
 public:
  explicit WalkCountGuide(const WalkCounts& counts) : counts_(counts) {}

  void rate(const Position& position, OpenVertices /*open*/, std::span<Move> moves) override {
    const auto counts = counts_.onward(position.head, position.length);
    const double least = counts_.rescaled() ? std::numeric_limits<double>::min() : 0;
    for (Move& move : moves) move.outlook = std::log(std::max(counts[move.place], least));
  }

 private:
  const WalkCounts& counts_;
};

class VertexGuide final : public Guide {
 public:
  explicit VertexGuide(std::span<const double> outlooks) : outlooks_(outlooks) {}

  void rate(const Position& /*position*/, OpenVertices /*open*/, std::span<Move> moves) override {
    for (Move& move : moves) move.outlook = outlooks_[move.to];
  }

 private:
  std::span<const double> outlooks_;
};

class LowerGuide final : public Guide {
 public:
  LowerGuide(std::unique_ptr<Guide> first, std::unique_ptr<Guide> second)
      : first_(std::move(first)), second_(std::move(second)) {}

  void rate(const Position& position, OpenVertices open, std::span<Move> moves) override {
    copies_.assign(moves.begin(), moves.end());
    first_->rate(position, open, moves);
    second_->rate(position, open, copies_);
    for (std::size_t i = 0; i < moves.size(); ++i) {
      moves[i].outlook = std::min(moves[i].outlook, copies_[i].outlook);
    }
  }

 private:
  std::unique_ptr<Guide> first_;
  std::unique_ptr<Guide> second_;
  std::vector<Move> copies_;
};

// The paths to the target if each strong component were one vertex.
std::vector<double> condensed_outlooks(const Course& course, Meter& meter) {
  const Graph& graph = course.graph();
  std::vector<double> outlooks(graph.vertex_count());
  if (!graph.directed()) return outlooks;
  const StrongComponents components(graph, meter);
  for (Vertex component = 0; component < components.count(); ++component) {
    double outlook = component == components.component_of(course.target) ? 0 : log_of_zero;
    for (const Vertex member : components.members(component)) {
      meter.spend(1 + graph.neighbours(member).size());
      const auto row = graph.neighbours(member);
      for (Vertex place = 0; place < row.size(); ++place) {
        if (components.component_of(row[place]) == component) continue;
        outlook = log_sum(outlook, course.log_ways(member, place) + outlooks[row[place]]);
      }
    }
    for (const Vertex member : components.members(component)) outlooks[member] = outlook;
  }
  return outlooks;
}

}  // namespace

bool table_knows_lengths(const Course& course) {
  return (course.limited() || course.shortest > 0) &&
         WalkCounts::fit(course.graph(), course.longest);
}

GuideMaker lower_of(GuideMaker first, GuideMaker second) {
  return [first = std::move(first), second = std::move(second)](Meter& meter) {
    return std::make_unique<LowerGuide>(first(meter), second(meter));
  };
}

GuideMaker table_guide(const Course& course, Meter& meter) {
  if (table_knows_lengths(course)) {
    return [counts = std::make_shared<const WalkCounts>(
                course.graph(), Edge{course.source, course.target}, course.shortest, course.longest,
                meter)](Meter& /*meter*/) { return std::make_unique<WalkCountGuide>(*counts); };
  }
  return [outlooks = condensed_outlooks(course, meter)](Meter& /*meter*/) {
    return std::make_unique<VertexGuide>(outlooks);
  };
}

}  // namespace stpaths::estimation
