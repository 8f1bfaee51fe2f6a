#include "estimate/walks/plain_walk.h"

#include "estimate/log_sum.h"
#include "graph/vertex_set.h"

namespace stpaths::estimation {

double log_mean_of_plain_walks(const SamplingGraph& sampling, std::uint64_t walks,
                               RandomGenerator& random, Meter& meter) {
  VertexSet visited(sampling.graph().vertex_count());
  std::vector<Vertex> choices;
  double log_total = log_of_zero;
  for (std::uint64_t walk = 0; walk < walks; ++walk) {
    Vertex head = sampling.source;
    visited.assign({&head, 1});
    Length length = 0;
    double weight = 1;
    double log_unit = 0;
    for (; head != sampling.target && length < sampling.longest; ++length) {
      meter.spend(2 + sampling.graph().neighbours(head).size());
      choices.clear();
      for (const Vertex next : sampling.graph().neighbours(head)) {
        if (!visited.contains(next)) choices.push_back(next);
      }
      if (choices.empty()) break;
      head = choices[random.below(choices.size())];
      visited.insert(head);
      weight *= static_cast<double>(choices.size());
      if (weight > 0x1p900) log_unit += std::log(std::exchange(weight, 1));
    }
    if (head == sampling.target && length >= sampling.shortest) {
      log_total = log_sum(log_total, log_unit + std::log(weight));
    }
  }
  return log_total - std::log(static_cast<double>(walks));
}

}  // namespace stpaths::estimation
