// The path of each given rank, by self-reduction: at each vertex, count the paths through each
// neighbour in turn, and subtract until the rank falls inside one. A nearly acyclic graph keeps a
// length polynomial for each vertex.
#include <map>

#include "exact/counter.h"
#include "problem/reduce.h"
#include "sample/unranking.h"

namespace stpaths {
namespace {

class CountingUnranking final : public Unranking {
 public:
  explicit CountingUnranking(const Problem& problem)
      : problem_(problem),
        meter_(problem.budget()),
        components_(problem.graph(), meter_),
        on_path_(problem.graph().vertex_count()) {
    if (is_nearly_acyclic(components_)) count_over_condensation();
  }

  std::vector<Path> paths_at(std::span<const Count> ranks) override {
    std::vector<Path> paths;
    for (const Count& rank : ranks) paths.push_back(path_at(rank));
    return paths;
  }

 private:
  // In a nearly acyclic graph, one sweep answers for every step into another component.
  void count_over_condensation() {
    from_entry_.resize(problem_.graph().vertex_count());
    for (Vertex component = 0; component < components_.count(); ++component) {
      const auto members = components_.members(component);
      for (const Vertex vertex : members) {
        if (members.size() > 1 || vertex == problem_.ends()->to) {
          from_entry_[vertex] = count_from(vertex, {}, 0, problem_.limit(), problem_.unit() == 1);
          continue;
        }
        for (const Vertex head : problem_.graph().neighbours(vertex)) {
          meter_.spend(from_entry_[head].bulk());
          from_entry_[vertex].add(from_entry_[head], problem_.unit(), problem_.limit());
        }
      }
    }
  }

  Path path_at(Count rank) {
    Path path = {problem_.ends()->from};
    while (path.back() != problem_.ends()->to) {
      on_path_[path.back()] = true;
      path.push_back(next_step(path, rank));
    }
    for (const Vertex vertex : path) on_path_[vertex] = false;
    return path;
  }

  // The last choice needs no count.
  Vertex next_step(std::span<const Vertex> path, Count& rank) {
    Vertex choice = no_vertex;
    for (const Vertex next : problem_.graph().neighbours(path.back())) {
      if (on_path_[next]) continue;
      if (choice != no_vertex) {
        const Count paths = paths_after(path, choice);
        if (rank < paths) break;
        rank -= paths;
      }
      choice = next;
    }
    return choice;
  }

  Count paths_after(std::span<const Vertex> path, Vertex next) {
    const auto length = static_cast<Length>(path.size()) * problem_.unit();
    const Length shortest = problem_.min_length() - std::min(problem_.min_length(), length);
    const Length longest = problem_.limited() ? problem_.limit() - length : endless;
    // Only the vertices in the same component can be in the way.
    std::vector<Vertex> key;
    std::ranges::copy_if(path, std::back_inserter(key), [&](Vertex vertex) {
      return components_.component_of(vertex) == components_.component_of(next);
    });
    meter_.spend(16 + path.size());
    if (key.empty() && !from_entry_.empty()) return from_entry_[next].total(shortest, longest);

    std::ranges::sort(key);
    key.insert(key.end(), {next, length});
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    if (known_.size() == tuning::most_known_counts) known_.clear();
    return known_[key] = count_from(next, path, shortest, longest, false).total();
  }

  LengthPolynomial count_from(Vertex start, std::span<const Vertex> avoided, Length shortest,
                              Length longest, bool by_length) {
    Problem rest = avoiding(problem_, avoided)
                       .between(Edge{start, problem_.target()})
                       .within(shortest, longest);
    rest.settings.by_length = by_length;
    Counter counter(std::move(rest));
    run(counter, problem_.budget());
    return counter.paths();
  }

  Problem problem_;
  Meter meter_;
  StrongComponents components_;
  std::vector<LengthPolynomial> from_entry_;
  std::map<std::vector<Vertex>, Count> known_;
  std::vector<bool> on_path_;
};

}  // namespace

std::unique_ptr<Unranking> unrank_by_counting(const Problem& problem) {
  return std::make_unique<CountingUnranking>(problem);
}

}  // namespace stpaths
