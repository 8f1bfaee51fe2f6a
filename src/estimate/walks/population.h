// Sequential importance sampling with the resampling of Fearnhead and Clifford. All walkers try
// every move; those that reach the target are counted, and the rest are thinned out at random, in
// favour of weight times outlook. A survivor's weight is divided by its chance, so there is no
// bias.
#pragma once

#include <vector>

#include "estimate/dice.h"
#include "estimate/walks/guide.h"

namespace stpaths::estimation {

class Population {
 public:
  // The most walkers that stay within a modest amount of memory.
  static std::uint64_t largest_size(const Graph& graph);

  Population(const Course& course, const GuideMaker& make_guide, Meter& meter);

  // The logarithm of an unbiased estimate of the number of paths.
  double log_estimate(std::size_t size, Dice& dice);

  // What the guide expects of that logarithm.
  double log_guess();

 private:
  struct Walker {
    Vertex head;
    std::uint32_t slot;  // Of its open vertices.
    double log_weight;
    double outlook;
  };

  void start();
  void find_moves();
  void thin_out(std::size_t size, Dice& dice);
  [[nodiscard]] double priority_of_certainty(std::size_t size) const;
  void follow(const Move& move, double log_gain);
  void finish_step();
  [[nodiscard]] std::uint32_t copy_of(std::uint32_t slot);
  [[nodiscard]] OpenVertices open_in(std::uint32_t slot) {
    return OpenVertices({open_.data() + slot * words_, words_});
  }

  const Course& course_;
  Meter& meter_;
  std::unique_ptr<Guide> guide_;
  std::size_t words_;

  Length length_ = 0;
  double log_arrived_weight_ = log_of_zero;
  std::vector<Walker> walkers_;
  std::vector<Walker> next_walkers_;
  std::vector<Mask> open_;
  std::vector<std::uint32_t> free_slots_;
  std::vector<Move> moves_;
  std::vector<double> priorities_;
};

}  // namespace stpaths::estimation
