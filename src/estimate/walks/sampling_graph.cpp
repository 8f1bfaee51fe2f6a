#include "estimate/walks/sampling_graph.h"

#include "estimate/log_sum.h"
#include "reduce/weighted_kernel.h"

namespace stpaths::estimation {

SamplingGraph::SamplingGraph(const Instance& instance, Length min_length, Length max_length,
                             Meter& meter)
    : network(instance.graph, meter),
      source(instance.source),
      target(instance.target),
      shortest(min_length),
      longest(std::min(max_length, instance.graph.vertex_count() - 1)),
      to_target(distances_from(network.backward, target, meter, endless, source)) {}

SamplingGraph contracted_sampling_graph(const Instance& instance, Meter& meter) {
  WeightedKernel kernel(instance.graph, 0, meter);
  contract_chains(kernel, {instance.source, instance.target}, endless, meter);

  struct Arc {
    Vertex head;
    double log_ways;
  };
  std::vector<std::vector<Arc>> arcs_from(2);
  Buffer<Vertex> numbers(kernel.vertex_count, no_vertex);
  numbers[instance.source] = 0;
  numbers[instance.target] = 1;
  const auto number = [&](Vertex vertex) {
    if (numbers[vertex] == no_vertex) {
      numbers[vertex] = static_cast<Vertex>(arcs_from.size());
      arcs_from.emplace_back();
    }
    return numbers[vertex];
  };
  const auto add_arc = [&](Vertex tail, Vertex head, WeightedKernel::WeightId weight) {
    const Count ways = kernel.weights[weight].total();
    if (ways > 0) arcs_from[tail].push_back({head, log_of(ways)});
  };
  for (const WeightedKernel::Link& link : kernel.links) {
    meter.spend(32);
    const Vertex from = number(link.from);
    const Vertex to = number(link.to);
    add_arc(from, to, link.forward);
    add_arc(to, from, link.backward);
  }

  Graph::Rows rows;
  std::vector<double> log_ways;
  rows.offsets.push_back(0);
  for (const std::vector<Arc>& arcs : arcs_from) {
    meter.spend(1 + arcs.size());
    for (const Arc& arc : arcs) {
      rows.heads.push_back(arc.head);
      log_ways.push_back(arc.log_ways);
    }
    rows.offsets.push_back(rows.heads.size());
  }
  SamplingGraph sampling({Graph(std::move(rows), instance.graph.direction()), 0, 1}, 0, endless,
                         meter);
  sampling.log_ways_by_arc = std::move(log_ways);
  return sampling;
}

}  // namespace stpaths::estimation
