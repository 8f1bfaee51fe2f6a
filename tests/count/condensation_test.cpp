#include "exact/condensation/condensation.h"

#include <gtest/gtest.h>

#include "common/brute_force.h"
#include "common/graphs.h"

namespace stpaths::testing {
namespace {

// On small graphs another engine would win the race, so this one is run by itself.
LengthPolynomial sweep_components(const SizedTask& task) {
  const auto engine = make_condensation(task);
  while (!engine->finished()) engine->advance(1000);
  return engine->paths();
}

// Knots of a few vertices in a row. One may be a long cycle, too large for bit masks.
Graph knotted_graph(Random& random) {
  Edges arcs;
  Vertex first = 0;
  for (int knot = 0; knot < 4; ++knot) {
    const Vertex size = random.one_in(12) ? 70 : 1 + random.below(5);
    for (Vertex member = 0; member < size; ++member) {
      arcs.push_back({first + member, first + (member + 1) % size});
    }
    std::ranges::copy(random_edges(random, size, random.below(5), first), std::back_inserter(arcs));
    for (int arc = 0; first > 0 && arc < 3; ++arc) {
      arcs.push_back({random.below(first), first + random.below(size)});
    }
    first += size;
  }
  return {first, arcs, Direction::directed};
}

TEST(Condensation, AgreesWithBruteForceInAnyNumberOfParts) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    SizedTask task{{.graph = knotted_graph(random), .by_length = random.one_in(2)},
                   WrappingIntegers(64)};
    const Vertex count = task.graph.vertex_count();
    if (count > 70 || random.one_in(2)) task.ends = {0, count - 1};
    if (random.one_in(2)) task.limit = 1 + random.below(count);

    LengthPolynomial paths;
    const Vertex parts = 1 + random.below(3);
    for (Vertex part = 1; part <= parts; ++part) {
      paths.add(sweep_components(task.part({part, parts})));
    }
    const Lengths expected = brute_force(task.graph, task.ends, {.max_length = task.limit});
    ASSERT_EQ(paths.total(), total(expected));
    for (const auto& [length, number] : task.by_length ? expected : Lengths()) {
      EXPECT_EQ(paths[static_cast<Length>(length)], number);
    }
  }
}

}  // namespace
}  // namespace stpaths::testing
