// What every method works on: a graph, which of its paths count, and the way back to the input.
//
// Copies are cheap, and share the bead string and the distances, each of which is found when first
// asked for. A smaller problem is derived from a larger one, and knows its vertices' input numbers.
#pragma once

#include <memory>
#include <optional>

#include "graph/arcs.h"
#include "graph/subgraph.h"
#include "problem/beads.h"
#include "problem/prepared_graph.h"
#include "stpaths/paths.h"
#include "support/length_polynomial.h"
#include "support/wrapping_integers.h"

namespace stpaths {

// How to go about a problem. A derived one inherits all but the last two.
struct Settings {
  Budget budget{};
  std::uint64_t seed = 1;
  bool prune = true;
  bool by_length = false;  // If not, only the total of a count has a meaning.
  CountAlgorithm algorithm = CountAlgorithm::automatic;
  // One thread works, and a lack of memory ends the count instead of changing its course.
  bool must_repeat = false;
  unsigned components_around = 0;  // How deep it is nested in counts over strong components.

  Shard shard{};
  std::optional<WrappingIntegers> integers{};  // For the exact engines: wide enough for the count.
};

class Problem {
 public:
  // Without ends, the paths between all pairs count.
  Problem(SharedGraph graph, std::optional<Edge> ends, Settings how = {});

  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] const std::optional<Edge>& ends() const { return ends_; }
  [[nodiscard]] Vertex source() const { return ends_->from; }
  [[nodiscard]] Vertex target() const { return ends_->to; }

  // Exact engines count the paths below the minimum too, but by length.
  [[nodiscard]] Length min_length() const { return min_length_; }
  [[nodiscard]] Length limit() const { return limit_; }
  [[nodiscard]] bool limited() const { return limit_ != endless; }
  [[nodiscard]] Length longest() const { return std::min(limit_, graph_.vertex_count() - 1); }
  // What an edge adds to a length: 0 if lengths do not matter.
  [[nodiscard]] Length unit() const {
    return limited() || min_length_ > 0 || settings.by_length ? 1 : 0;
  }

  // By arc id, the number of paths that each arc stands for. Empty if that is 1 for all, as it must
  // be for every method but the estimator.
  [[nodiscard]] std::span<const Count> multiplicities() const;

  // The count, if it takes no search: the source is the target, or no edge is left.
  [[nodiscard]] std::optional<unsigned> trivial_count() const;

  [[nodiscard]] const Budget& budget() const { return settings.budget; }
  [[nodiscard]] const WrappingIntegers& integers() const { return settings.integers.value(); }
  [[nodiscard]] bool owns(std::uint64_t item) const {
    return item % settings.shard.parts + 1 == settings.shard.part;
  }

  [[nodiscard]] const PreparedGraph& prepared() const { return *prepared_; }
  [[nodiscard]] const Graph& backward() const { return prepared_->backward(Meter(budget())); }
  [[nodiscard]] const BidirectionalGraph& bidirectional() const {
    return prepared_->bidirectional(Meter(budget()));
  }

  // These need ends that differ. No distance leads on through the other end.
  [[nodiscard]] const BeadString& bead_string() const;
  [[nodiscard]] const Buffer<Length>& distances_from_source() const;
  [[nodiscard]] const Buffer<Length>& distances_to_target() const;

  [[nodiscard]] Vertex input_vertex(Vertex vertex) const {
    return input_ ? (*input_)[vertex] : vertex;
  }

  // Whether reduced() would change nothing.
  [[nodiscard]] bool is_reduced() const { return is_reduced_; }

  // --- Derived problems ---

  // A limit that no path here can pass is dropped.
  [[nodiscard]] Problem within(Length min_length, Length limit) const;
  [[nodiscard]] Problem between(std::optional<Edge> ends) const;
  [[nodiscard]] Problem part(Shard shard) const;

  // On a subgraph with the same vertices, whose rows keep their order.
  [[nodiscard]] Problem on(Graph subgraph) const;

  // On the subgraph that these vertices induce, in their order. It has ends if they are among them.
  [[nodiscard]] Problem induced_by(std::span<const Vertex> vertices, SubgraphCopier& copier) const;

  // On another graph, whose vertex i is vertices[i] here.
  [[nodiscard]] Problem replaced_by(Graph graph, std::span<const Vertex> vertices,
                                    std::vector<Count> multiplicities = {}) const;

  // The same problem, known to be reduced, with the bead string that the reduction left.
  [[nodiscard]] Problem as_reduced(BeadString beads) const;

  Settings settings;

 private:
  struct BetweenEnds {
    Lazy<BeadString> bead_string;
    Lazy<Buffer<Length>> from_source;
    Lazy<Buffer<Length>> to_target;
  };

  [[nodiscard]] std::vector<Count> multiplicities_in(const Graph& subgraph,
                                                     std::span<const Vertex> vertices) const;

  SharedGraph prepared_;
  Graph graph_;  // The same, a pointer nearer to hot loops.
  std::optional<Edge> ends_;
  Length min_length_ = 0;
  Length limit_ = endless;
  bool is_reduced_ = false;
  std::shared_ptr<const std::vector<Count>> multiplicities_;
  std::shared_ptr<const Buffer<Vertex>> input_;  // Null if the numbers are the input's.
  std::shared_ptr<const BetweenEnds> between_ends_ = std::make_shared<BetweenEnds>();
};

// For people: what gave a trivial count.
inline std::string_view trivial_method(unsigned count) {
  return count == 1 ? "the source being the target" : "pruning";
}

}  // namespace stpaths
