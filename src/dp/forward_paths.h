// Counts along an order of some vertices. A walk that only goes forward in it cannot repeat a
// vertex, so each is a simple path, and one pass counts them all.
#pragma once

#include <span>

#include "problem/problem.h"
#include "support/rounded_down.h"

namespace stpaths {

// Sets paths[v], for each v of the order in turn, to the sum over its neighbours in `graph`. All
// must be 0 beforehand but where the paths start, so no step needs a test.
template <class Number>
void count_along(const Graph& graph, std::span<const Vertex> order, std::span<Number> paths,
                 Meter& meter) {
  for (const Vertex vertex : order) {
    Number sum{};
    for (const Vertex next : graph.neighbours(vertex)) sum += paths[next];
    paths[vertex] = sum;
    meter.spend(2 + graph.neighbours(vertex).size());
  }
}

// What count_by_length() does with a prefix that is `window` edges longer than the shortest, or
// more.
enum class LongPrefixes { dropped, merged };

// The forward paths within the problem's lengths, in an order from its source to its target. Each
// vertex has a cell for each excess over its distance from the source. Merging is right if the last
// cell reaches the minimum, and no forward path passes the maximum.
RoundedDown count_by_length(const Problem& problem, std::span<const Vertex> order, Length window,
                            LongPrefixes long_prefixes, Meter& meter);

}  // namespace stpaths
