// Finds a tree decomposition of small treewidth from elimination orders, by the min-degree and
// min-fill heuristics with random ties. The graph with its fill edges is a set for each vertex.
#include <queue>
#include <random>
#include <set>

#include "exact/frontier/decomposition/builder.h"
#include "exact/frontier/decomposition/planner.h"

namespace stpaths::frontier {
namespace {

// A vertex's subtree holds the links of its descendants, and then its own.
struct EliminationTree {
  std::vector<std::vector<Vertex>> children;  // The widest first.
  std::vector<Vertex> roots{};
};

class Eliminator {
 public:
  Eliminator(const IndexedKernel& kernel, bool by_fill, std::mt19937_64& random, Meter& meter)
      : kernel_(kernel),
        by_fill_(by_fill),
        random_(random),
        meter_(meter),
        rows_(kernel.graph.vertex_count()),
        scores_(rows_.size()) {
    for (const Vertex vertex : kernel.vertices) {
      rows_[vertex].insert(kernel.graph.neighbours(vertex).begin(),
                           kernel.graph.neighbours(vertex).end());
    }
    for (const Vertex vertex : kernel.vertices) rate(vertex);
  }

  std::optional<EliminationTree> run() {
    std::vector<std::size_t> rank(rows_.size());
    std::vector<Vertex> order;
    while (!queue_.empty()) {
      const auto [score, vertex] = queue_.top();
      queue_.pop();
      if (score != scores_[vertex] || rank[vertex] != 0) continue;
      if (rows_[vertex].size() >= most_positions) return std::nullopt;
      order.push_back(vertex);
      rank[vertex] = order.size();
      eliminate(vertex);
    }

    std::ranges::stable_sort(order, std::greater(),
                             [&](Vertex vertex) { return rows_[vertex].size(); });
    EliminationTree tree{std::vector<std::vector<Vertex>>(rows_.size())};
    for (const Vertex vertex : order) {
      const auto parent =
          std::ranges::min_element(rows_[vertex], {}, [&](Vertex later) { return rank[later]; });
      (parent == rows_[vertex].end() ? tree.roots : tree.children[*parent]).push_back(vertex);
    }
    return tree;
  }

 private:
  using Rated = std::pair<std::uint64_t, Vertex>;

  // Its neighbours become a clique, and its own row stays as it is.
  void eliminate(Vertex vertex) {
    for (const Vertex neighbour : rows_[vertex]) {
      auto& row = rows_[neighbour];
      meter_.spend(16 + 4 * rows_[vertex].size());
      row.erase(vertex);
      for (const Vertex other : rows_[vertex]) {
        if (other != neighbour) row.insert(other);
      }
    }
    for (const Vertex neighbour : rows_[vertex]) rate(neighbour);
  }

  void rate(Vertex vertex) {
    const auto& row = rows_[vertex];
    std::uint64_t score = row.size();
    if (by_fill_) {
      score += row.size() >= most_positions ? row.size() * row.size() : 2 * missing_edges(row);
    }
    scores_[vertex] = 1 + 16 * score + random_() % (16 * tuning::elimination_noise);
    queue_.emplace(scores_[vertex], vertex);
    meter_.spend(16);
  }

  std::uint64_t missing_edges(const std::set<Vertex>& vertices) {
    meter_.spend(vertices.size() * vertices.size());
    std::uint64_t missing = 0;
    for (auto first = vertices.begin(); first != vertices.end(); ++first) {
      for (auto second = vertices.begin(); second != first; ++second) {
        missing += 1 - rows_[*first].count(*second);
      }
    }
    return missing;
  }

  const IndexedKernel& kernel_;
  bool by_fill_;
  std::mt19937_64& random_;
  Meter& meter_;
  std::vector<std::set<Vertex>> rows_;
  std::vector<std::uint64_t> scores_;
  std::priority_queue<Rated, std::vector<Rated>, std::greater<>> queue_;
};

class TreePlanner final : public Planner {
 public:
  TreePlanner(const IndexedKernel& kernel, std::uint64_t seed, Meter& meter)
      : kernel_(kernel), meter_(meter), random_(seed) {}

  std::optional<NiceDecomposition> propose(Work effort) override {
    std::optional<NiceDecomposition> best;
    const Work until = meter_.spent() + effort;
    do {
      meter_.spend(kernel_.graph.vertex_count());
      const auto tree =
          Eliminator(kernel_, attempts_++ % tuning::least_degree_period != 0, random_, meter_)
              .run();
      auto found = tree ? build(*tree) : std::nullopt;
      if (found && (!best || found->cost() < best->cost())) best = std::move(found);
    } while (meter_.spent() < until);
    return best;
  }

 private:
  // A vertex goes on from the table of its first child, and joins those of the others.
  std::optional<NiceDecomposition> build(const EliminationTree& tree) {
    Builder builder(kernel_, meter_);
    std::vector<std::pair<Vertex, std::size_t>> path;
    for (const Vertex root : tree.roots) {
      for (path.emplace_back(root, 0); !path.empty();) {
        const auto [vertex, children_done] = path.back();
        if (children_done > 1) builder.join_branch();
        if (children_done == tree.children[vertex].size()) {
          builder.visit(vertex);
          path.pop_back();
          continue;
        }
        if (children_done > 0) builder.begin_branch();
        ++path.back().second;
        path.emplace_back(tree.children[vertex][children_done], 0);
      }
    }
    return builder.finish();
  }

  const IndexedKernel& kernel_;
  Meter& meter_;
  std::mt19937_64 random_;
  std::uint64_t attempts_ = 0;
};

}  // namespace

std::unique_ptr<Planner> make_tree_planner(const IndexedKernel& kernel, std::uint64_t seed,
                                           Meter& meter) {
  return std::make_unique<TreePlanner>(kernel, seed, meter);
}

}  // namespace stpaths::frontier
