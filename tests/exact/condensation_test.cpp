#include "exact/condensation/condensation.h"

#include <gtest/gtest.h>

#include "common/brute_force.h"
#include "common/graphs.h"

namespace stpaths::testing {
namespace {

// On small graphs another engine would win the race, so this one is run by itself.
LengthPolynomial count_by_condensation(const Problem& problem) {
  const auto engine = make_condensation(problem);
  while (!engine->finished()) engine->advance(1000);
  return engine->paths();
}

// Strong components of a few vertices in a row. One may be a long cycle, too large for bit masks.
Graph chain_of_components(Random& random) {
  Edges arcs;
  Vertex first = 0;
  for (int component = 0; component < 4; ++component) {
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
    const Graph graph = chain_of_components(random);
    const Vertex count = graph.vertex_count();
    const Settings settings{.by_length = random.one_in(2), .integers = WrappingIntegers(64)};
    const auto ends =
        count > 70 || random.one_in(2) ? std::optional(Edge{0, count - 1}) : std::nullopt;
    const Problem problem = Problem(prepare(graph), ends, settings)
                                .within(0, random.one_in(2) ? 1 + random.below(count) : endless);

    LengthPolynomial paths;
    const Vertex parts = 1 + random.below(3);
    for (Vertex part = 1; part <= parts; ++part) {
      paths.add(count_by_condensation(problem.part({part, parts})));
    }
    const Lengths expected = brute_force(graph, ends, {.max_length = problem.limit()});
    ASSERT_EQ(paths.total(), total(expected));
    for (const auto& [length, number] : settings.by_length ? expected : Lengths()) {
      EXPECT_EQ(paths[static_cast<Length>(length)], number);
    }
  }
}

}  // namespace
}  // namespace stpaths::testing
