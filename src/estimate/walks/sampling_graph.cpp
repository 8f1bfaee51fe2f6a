#include "estimate/walks/sampling_graph.h"

#include "estimate/log_sum.h"

namespace stpaths::estimation {

SamplingGraph::SamplingGraph(const Problem& problem)
    : network(problem.bidirectional()),
      source(problem.source()),
      target(problem.target()),
      shortest(problem.min_length()),
      longest(problem.longest()),
      to_target(problem.distances_to_target()) {
  for (const Count& ways : problem.multiplicities()) log_ways_by_arc.push_back(log_of(ways));
}

}  // namespace stpaths::estimation
