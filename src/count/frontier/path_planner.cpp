// Orders for a path decomposition: sweeps between far-apart vertices, which suit graphs with a
// geometry, and greedy orders, which suit the rest. The promising ones are then annealed.
#include "count/frontier/arrangement.h"
#include "count/frontier/compiler.h"
#include "count/frontier/planner.h"
#include "graph/corners.h"

namespace stpaths {
namespace {

class PathPlanner final : public Planner {
 public:
  PathPlanner(const Outline& outline, std::uint64_t seed, Meter& meter)
      : outline_(outline), meter_(meter), random_(seed) {}

  std::optional<Program> propose(Work effort) override {
    if (outline_.vertices.empty()) return Compiler(outline_, meter_).finish();
    const Work until = meter_.spent() + effort;
    if (!best_) {
      consider(greedy_order(outline_.ends ? outline_.ends->from : outline_.vertices.front()));
    } else if (!std::exchange(swept_, true)) {
      consider_sweeps();
    }
    // Many short runs from new starts find other shapes; a long one refines the best.
    while (meter_.spent() + effort / 2 < until) {
      const Vertex start = outline_.vertices[random_() % outline_.vertices.size()];
      anneal({outline_, greedy_order(start), meter_}, effort / 8);
    }
    if (meter_.spent() < until) anneal(*best_, until - meter_.spent());

    Compiler compiler(outline_, meter_);
    for (const Vertex vertex : best_->order()) compiler.visit(vertex);
    return compiler.finish();
  }

 private:
  void consider(Order order) {
    Arrangement arrangement(outline_, std::move(order), meter_);
    if (!best_ || arrangement.cost() < best_->cost()) best_ = std::move(arrangement);
  }

  void anneal(Arrangement arrangement, Work effort) {
    const Work began = meter_.spent();
    const double heat = static_cast<double>(1 << random_() % 5) / 2;
    while (meter_.spent() - began < effort) {
      const double left =
          1 - static_cast<double>(meter_.spent() - began) / static_cast<double>(effort);
      arrangement.shake(heat * left * left, random_);
    }
    consider(arrangement.order());
  }

  void consider_sweeps() {
    const Corners corners(outline_.graph, outline_.vertices, best_->order().front(), meter_);
    for (std::size_t number = 0; number < Corners::sweep_count; ++number) {
      consider(corners.sweep(number));
    }
  }

  // Takes, of the vertices that the cut touches, the one that enlarges it least.
  Order greedy_order(Vertex start) {
    constexpr std::size_t most_considered = 128;
    Cut cut(outline_);
    Order order;
    std::vector<Vertex> touched;
    std::vector<bool> is_touched(outline_.graph.vertex_count());
    const auto touch = [&](std::span<const Vertex> vertices) {
      for (const Vertex vertex : vertices) {
        if (!is_touched[vertex]) touched.push_back(vertex);
        is_touched[vertex] = true;
      }
    };
    touch({&start, 1});
    for (std::size_t unseen = 0; order.size() < outline_.vertices.size();) {
      while (touched.empty()) touch({&outline_.vertices[unseen++], 1});
      const auto recent = std::span(touched).last(std::min(touched.size(), most_considered));
      std::pair best(std::numeric_limits<int>::max(), &touched.back());
      for (Vertex& vertex : recent) {
        const std::size_t links = outline_.links_at[vertex].size();
        if (links > cut.links_behind(vertex) + 2 * most_sites) continue;  // A hub must wait.
        meter_.spend(2 + links / 2);
        best = std::min(best, {8 * cut.growth(vertex) + static_cast<int>(random_() % 8), &vertex});
      }
      const Vertex next = order.emplace_back(std::exchange(*best.second, touched.back()));
      touched.pop_back();
      cut.pass(next);
      touch(outline_.graph.neighbours(next));
      const std::uint32_t clique = outline_.clique_of[next];
      if (clique != Outline::no_clique) touch(outline_.linked_members[clique]);
    }
    return order;
  }

  const Outline& outline_;
  Meter& meter_;
  std::mt19937_64 random_;
  std::optional<Arrangement> best_;
  bool swept_ = false;
};

}  // namespace

std::unique_ptr<Planner> make_path_planner(const Outline& outline, std::uint64_t seed,
                                           Meter& meter) {
  return std::make_unique<PathPlanner>(outline, seed, meter);
}

}  // namespace stpaths
