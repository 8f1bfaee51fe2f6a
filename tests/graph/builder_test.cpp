#include "graph/builder.h"

#include <gtest/gtest.h>

#include "common/graphs.h"
#include "stpaths/error.h"

namespace stpaths::testing {
namespace {

void expect_plain_result(Vertex vertex_count, const Edges& edges, Direction direction,
                         unsigned threads) {
  std::vector<std::vector<Vertex>> rows(vertex_count);
  ArcSet seen;
  Dropped dropped;
  for (const auto [from, to] : edges) {
    if (from == to) {
      ++dropped.loops;
    } else if (!seen.emplace(from, to).second) {
      ++dropped.repeats;
    } else {
      rows[from].push_back(to);
      if (direction == Direction::undirected && seen.emplace(to, from).second) {
        rows[to].push_back(from);
      }
    }
  }

  std::vector<EdgeBatch> batches;
  for (std::span<const Edge> rest = edges; !rest.empty();
       rest = rest.subspan(batches.back().edges.size())) {
    batches.push_back({rest.first(std::min<std::size_t>(rest.size(), 9999)), nullptr});
  }
  const BuiltGraph built = build_graph(vertex_count, batches, direction, {.threads = threads});
  EXPECT_EQ(built.dropped.loops, dropped.loops);
  EXPECT_EQ(built.dropped.repeats, dropped.repeats);
  EXPECT_EQ(built.graph.edge_count(), edges.size() - dropped.loops - dropped.repeats);
  for (Vertex vertex = 0; vertex < vertex_count; ++vertex) {
    ASSERT_TRUE(std::ranges::equal(built.graph.neighbours(vertex), rows[vertex])) << vertex;
  }
}

TEST(Builder, SmallGraphsMatchAPlainConstruction) {
  Random random(1);
  for (Vertex size = 1; size < 140; ++size) {
    for (const Direction direction : both_directions) {
      expect_plain_result(size, random_edges(random, size, random.below(300)), direction, 1);
    }
  }
}

TEST(Builder, ManyBucketsAndThreadsKeepTheInputsOrder) {
  Random random(2);
  for (const Vertex size : {512U, 200000U}) {
    for (const Direction direction : both_directions) {
      expect_plain_result(size, random_edges(random, size, 210000), direction, 3);
    }
  }
}

TEST(Graph, RefusesAVertexOutOfRange) {
  EXPECT_THROW(Graph(2, Edges{{0, 2}}, Direction::directed), Error);
}

}  // namespace
}  // namespace stpaths::testing
