// The shortest way of the whole graph is tried first. If the path blocks it, two breadth-first
// searches take turns, from the start and from the target. Either one decides the question alone,
// so a failure costs about twice the smaller side. Both cases are common: a path cuts off small
// pockets, and it walls the target in.
#include "enumerate/bidirectional_search.h"

#include <algorithm>

#include "graph/bidirectional_graph.h"
#include "graph/distances.h"

namespace stpaths {

BidirectionalSearch::Side::Side(Graph arcs)
    : graph(std::move(arcs)), labels(graph.vertex_count()), queue(graph.vertex_count()) {}

void BidirectionalSearch::Side::begin(Vertex root, std::uint64_t stamp) {
  labels[root] = {stamp, 0, no_vertex};
  queue[0] = root;
  next = work = 0;
  end = 1;
}

BidirectionalSearch::BidirectionalSearch(const Problem& problem, Meter& meter)
    : target_(problem.target()),
      meter_(meter),
      ahead_(problem.graph()),
      behind_(problem.backward()),
      places_(problem.graph().vertex_count()),
      way_(problem.graph().vertex_count()) {
  const Buffer<Length>& distances = problem.distances_to_target();
  for (Vertex vertex = 0; vertex < places_.size(); ++vertex) {
    const auto heads = problem.graph().neighbours(vertex);
    meter.spend(1 + heads.size());
    const auto nearer = std::ranges::find_if(heads, [&](Vertex head) {
      return head != problem.source() && distances[head] + 1 == distances[vertex];
    });
    places_[vertex] = {distances[vertex], nearer == heads.end() ? no_vertex : *nearer, false};
  }
}

std::span<const Vertex> BidirectionalSearch::find(Vertex start, Length limit) {
  if (limit > 0 && limit <= known_radius_ && behind_.labels[start].stamp != stamp_) return {};
  if (descend(start)) return {way_.data(), distance(start) + 1};

  const Vertex middle = meet(start, limit);
  meter_.spend(ahead_.work + behind_.work);
  known_radius_ = middle == no_vertex && behind_.exhausted() ? limit : 0;
  if (middle == no_vertex) return {};
  std::size_t size = ahead_.labels[middle].depth;
  for (Vertex vertex = middle; vertex != no_vertex; vertex = ahead_.labels[vertex].parent) {
    way_[ahead_.labels[vertex].depth] = vertex;
  }
  for (Vertex vertex = middle; vertex != no_vertex; vertex = behind_.labels[vertex].parent) {
    way_[size++] = vertex;
  }
  return {way_.data(), size};
}

bool BidirectionalSearch::descend(Vertex start) {
  std::size_t size = 0;
  Vertex vertex = start;
  for (; vertex != no_vertex && !taken(vertex); vertex = places_[vertex].downhill) {
    way_[size++] = vertex;
  }
  meter_.spend(size);
  return vertex == no_vertex;
}

// The two halves share no other vertex: it would have made a shorter way, and ended the search.
Vertex BidirectionalSearch::meet(Vertex start, Length limit) {
  ahead_.begin(start, ++stamp_);
  behind_.begin(target_, stamp_);
  while (!ahead_.exhausted() && !behind_.exhausted()) {
    const Vertex middle =
        ahead_.cost() <= behind_.cost() ? expand<true>(limit) : expand<false>(limit);
    if (middle != no_vertex) return middle;
  }
  return no_vertex;
}

template <bool forward>
Vertex BidirectionalSearch::expand(Length limit) {
  Side& side = forward ? ahead_ : behind_;
  const Side& other = forward ? behind_ : ahead_;
  const std::uint64_t stamp = stamp_;
  const Vertex tail = side.queue[side.next++];
  const Length depth = side.labels[tail].depth + 1;
  const auto heads = side.graph.neighbours(tail);
  side.work += heads.size();
  for (const Vertex head : heads) {
    if (taken(head) || side.labels[head].stamp == stamp) continue;
    if (depth + (forward ? distance(head) : 0) > limit) continue;
    side.labels[head] = {stamp, depth, tail};
    const Side::Label& met = other.labels[head];
    if (met.stamp == stamp && depth + met.depth <= limit) return head;
    side.queue[side.end++] = head;
  }
  return no_vertex;
}

}  // namespace stpaths
