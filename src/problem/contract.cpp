#include "problem/reduce.h"
#include "problem/weighted_kernel.h"

namespace stpaths {

Problem contracted(const Problem& problem) {
  Meter meter(problem.budget());
  WeightedKernel kernel(problem.graph(), 0, meter);
  contract_chains(kernel, *problem.ends(), endless, meter);

  struct Arc {
    Vertex head;
    Count paths;
  };
  std::vector<std::vector<Arc>> arcs_from;
  Buffer<Vertex> kept;
  Buffer<Vertex> numbers(kernel.vertex_count, no_vertex);
  const auto number = [&](Vertex vertex) {
    if (numbers[vertex] == no_vertex) {
      numbers[vertex] = static_cast<Vertex>(kept.size());
      kept.push_back(vertex);
      arcs_from.emplace_back();
    }
    return numbers[vertex];
  };
  const auto add_arc = [&](Vertex tail, Vertex head, WeightedKernel::WeightId weight) {
    Count paths = kernel.weights[weight].total();
    if (paths > 0) arcs_from[tail].push_back({head, std::move(paths)});
  };
  number(problem.source());
  number(problem.target());
  for (const WeightedKernel::Link& link : kernel.links) {
    meter.spend(32);
    const Vertex from = number(link.from);
    const Vertex to = number(link.to);
    add_arc(from, to, link.forward);
    add_arc(to, from, link.backward);
  }

  Graph::Rows rows;
  std::vector<Count> multiplicities;
  rows.offsets.push_back(0);
  for (std::vector<Arc>& arcs : arcs_from) {
    meter.spend(1 + arcs.size());
    for (Arc& arc : arcs) {
      rows.heads.push_back(arc.head);
      multiplicities.push_back(std::move(arc.paths));
    }
    rows.offsets.push_back(rows.heads.size());
  }
  return problem.replaced_by(Graph(std::move(rows), problem.graph().direction()), kept,
                             std::move(multiplicities));
}

}  // namespace stpaths
