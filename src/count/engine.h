// What the exact engines have in common. Each can pause, so that several can take turns at a task.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "stpaths/paths.h"
#include "support/length_polynomial.h"
#include "support/wrapping_integers.h"

namespace stpaths {

// In a Meter's units. Engines choose by work and never by the clock, so their choices repeat.
using Work = std::uint64_t;

struct Task {
  Graph graph{};
  std::optional<Edge> ends{};  // They differ. Unset: all pairs.
  Length min_length = 0;       // Engines count the shorter paths too, but by length.
  Length limit = endless;      // Endless unless it rules some path out.
  bool by_length = false;      // If not, only the total of a result has a meaning.

  CountAlgorithm algorithm = CountAlgorithm::automatic;
  bool prune = true;
  std::uint64_t seed = 1;
  Budget budget{};
  // One thread works, and a lack of memory ends the count instead of changing its course.
  bool must_repeat = false;
  unsigned components_around = 0;  // How deep it is nested in sweeps of strong components.

  [[nodiscard]] bool limited() const { return limit != endless; }
  [[nodiscard]] Length longest() const { return std::min(limit, graph.vertex_count() - 1); }
  // What an edge adds to a length.
  [[nodiscard]] Length unit() const { return limited() || by_length || min_length > 0 ? 1 : 0; }

  void drop_idle_limit() {
    if (limit + 1 >= graph.vertex_count()) limit = endless;
  }
};

// The engine cannot take this task at all.
class Unfit : public Error {
 public:
  using Error::Error;
};

class Engine {
 public:
  virtual ~Engine() = default;

  [[nodiscard]] virtual std::string name() const = 0;

  // Does about that much work, or one step if that is more, and returns how much it did.
  virtual Work advance(Work allowance) = 0;

  [[nodiscard]] virtual bool finished() const = 0;

  // Those found so far: all of them, once finished.
  [[nodiscard]] virtual LengthPolynomial paths() const = 0;

  // Guesses at the work that is left, and at the least that advance() will do.
  [[nodiscard]] virtual double forecast() const = 0;
  [[nodiscard]] virtual double next_step() const = 0;

  // A new engine that follows this one's plan, and counts only its share of the paths.
  [[nodiscard]] virtual std::unique_ptr<Engine> part(Shard shard) const = 0;
};

// A task as an engine gets it: with counters that are wide enough, and perhaps only a part to do.
struct SizedTask : Task {
  WrappingIntegers integers;
  Shard shard{};

  [[nodiscard]] bool owns(std::uint64_t item) const { return item % shard.parts + 1 == shard.part; }

  [[nodiscard]] SizedTask part(Shard share) const {
    SizedTask task = *this;
    task.shard = share;
    task.must_repeat = false;
    return task;
  }
};

}  // namespace stpaths
