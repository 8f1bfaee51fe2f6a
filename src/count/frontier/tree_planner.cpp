// Tree decompositions from elimination orders: by least degree at first, then by least fill-in,
// with random ties.
#include <queue>
#include <random>
#include <set>

#include "count/frontier/compiler.h"
#include "count/frontier/planner.h"

namespace stpaths {
namespace {

// A vertex's subtree holds the links of its descendants, and then its own.
struct EliminationTree {
  std::vector<std::vector<Vertex>> children;  // The widest first.
  std::vector<Vertex> roots{};
};

class Eliminator {
 public:
  Eliminator(const Outline& outline, bool by_fill, std::mt19937_64& random, Meter& meter)
      : outline_(outline),
        by_fill_(by_fill),
        random_(random),
        meter_(meter),
        rows_(outline.graph.vertex_count()),
        scores_(rows_.size()) {
    for (const Vertex vertex : outline.vertices) {
      rows_[vertex].insert(outline.graph.neighbours(vertex).begin(),
                           outline.graph.neighbours(vertex).end());
    }
    for (const Vertex vertex : outline.vertices) rate(vertex);
  }

  std::optional<EliminationTree> run() {
    std::vector<std::size_t> rank(rows_.size());
    std::vector<Vertex> order;
    while (!queue_.empty()) {
      const auto [score, vertex] = queue_.top();
      queue_.pop();
      if (score != scores_[vertex] || rank[vertex] != 0) continue;
      if (rows_[vertex].size() >= most_sites) return std::nullopt;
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
      score += row.size() >= most_sites ? row.size() * row.size() : 2 * missing_edges(row);
    }
    scores_[vertex] = 1 + 16 * score + random_() % 48;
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

  const Outline& outline_;
  bool by_fill_;
  std::mt19937_64& random_;
  Meter& meter_;
  std::vector<std::set<Vertex>> rows_;
  std::vector<std::uint64_t> scores_;
  std::priority_queue<Rated, std::vector<Rated>, std::greater<>> queue_;
};

class TreePlanner final : public Planner {
 public:
  TreePlanner(const Outline& outline, std::uint64_t seed, Meter& meter)
      : outline_(outline), meter_(meter), random_(seed) {}

  std::optional<Program> propose(Work effort) override {
    std::optional<Program> best;
    const Work until = meter_.spent() + effort;
    do {
      meter_.spend(outline_.graph.vertex_count());
      const auto tree = Eliminator(outline_, attempts_++ % 4 != 0, random_, meter_).run();
      auto program = tree ? compile(*tree) : std::nullopt;
      if (program && (!best || program->cost() < best->cost())) best = std::move(program);
    } while (meter_.spent() < until);
    return best;
  }

 private:
  // A vertex goes on from the table of its first child, and joins those of the others.
  std::optional<Program> compile(const EliminationTree& tree) {
    Compiler compiler(outline_, meter_);
    std::vector<std::pair<Vertex, std::size_t>> path;
    for (const Vertex root : tree.roots) {
      for (path.emplace_back(root, 0); !path.empty();) {
        const auto [vertex, children_done] = path.back();
        if (children_done > 1) compiler.join_branch();
        if (children_done == tree.children[vertex].size()) {
          compiler.visit(vertex);
          path.pop_back();
          continue;
        }
        if (children_done > 0) compiler.begin_branch();
        ++path.back().second;
        path.emplace_back(tree.children[vertex][children_done], 0);
      }
    }
    return compiler.finish();
  }

  const Outline& outline_;
  Meter& meter_;
  std::mt19937_64 random_;
  std::uint64_t attempts_ = 0;
};

}  // namespace

std::unique_ptr<Planner> make_tree_planner(const Outline& outline, std::uint64_t seed,
                                           Meter& meter) {
  return std::make_unique<TreePlanner>(outline, seed, meter);
}

}  // namespace stpaths
