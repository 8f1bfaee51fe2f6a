#include "dp/non_backtracking_walks.h"

#include <algorithm>
#include <numeric>

#include "graph/rows.h"
#include "schedule/tuning.h"

namespace stpaths {

// Of the walks one step longer, take away the ones that went out to a neighbour and returned.
Count count_walks(const Graph& graph, std::optional<Edge> ends, Length limit, Meter& meter) {
  std::vector<Count> older(graph.vertex_count());
  std::vector<Count> from(graph.vertex_count(), ends ? 0 : 1);
  if (ends) from[ends->to] = 1;
  Count total = 0;
  for (Length length = 1; length <= limit; ++length) {
    for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      const auto heads = graph.neighbours(vertex);
      meter.spend((1 + heads.size()) * (2 + mpz_size(older[vertex].get_mpz_t()) / 4));
      older[vertex] *= graph.directed() ? 0 : (length > 2 ? 1 : 0) - std::ssize(heads);
      for (const Vertex head : heads) older[vertex] += from[head];
      if (!ends || vertex == ends->from) total += older[vertex];
    }
    from.swap(older);
  }
  return total;
}

bool NonBacktrackingWalks::fit(const Graph& graph, Length longest) {
  return arc_count(graph) <= tuning::most_walk_table_entries / longest;
}

NonBacktrackingWalks::NonBacktrackingWalks(Graph graph, std::optional<Edge> ends, Length shortest,
                                           Length longest, Meter& meter)
    : graph_(std::move(graph)), layers_(longest) {
  const Buffer<Vertex> way_back = ways_back(meter);
  const std::span<const Vertex> heads(graph_.neighbours(0).data(), arc_count(graph_));
  Buffer<double> totals(graph_.vertex_count(), 0);
  Buffer<double> others(heads.size(), 0);
  for (Length length = longest; length-- > 0;) {
    if (length + 1 < longest) sum_rows(length + 1, totals, others, meter);
    const double finished = length + 1 >= shortest ? unit_ : 0;
    Buffer<double>& layer = layers_[length];
    layer.resize(heads.size());
    for (EdgeIndex arc = 0; arc < heads.size(); ++arc) {
      meter.spend(2);
      const Vertex head = heads[arc];
      layer[arc] = way_back[arc] == no_vertex ? totals[head]
                                              : others[first_arc(graph_, head) + way_back[arc]];
      if (!ends) {
        layer[arc] += finished;
      } else if (head == ends->to || head == ends->from) {
        layer[arc] = head == ends->to ? finished : 0;
      }
    }
    keep_in_range(layer);
  }
}

// For each arc, where its tail stands in its head's row, or no_vertex.
Buffer<Vertex> NonBacktrackingWalks::ways_back(Meter& meter) const {
  struct Arrival {
    Vertex tail;
    Vertex place;
  };
  const Vertex count = graph_.vertex_count();
  Buffer<EdgeIndex> starts(count + 1, 0);
  for (Vertex tail = 0; tail < count; ++tail) {
    meter.spend(1 + graph_.neighbours(tail).size());
    for (const Vertex head : graph_.neighbours(tail)) ++starts[head];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<Arrival> arrivals(arc_count(graph_));
  for (Vertex tail = 0; tail < count; ++tail) {
    Vertex place = 0;
    for (const Vertex head : graph_.neighbours(tail)) arrivals[--starts[head]] = {tail, place++};
    meter.spend(1 + place);
  }

  Buffer<Vertex> way_back(arrivals.size());
  Buffer<Vertex> place_of(count, no_vertex);
  for (Vertex head = 0; head < count; ++head) {
    Vertex place = 0;
    for (const Vertex next : graph_.neighbours(head)) place_of[next] = place++;
    for (EdgeIndex i = starts[head]; i < starts[head + 1]; ++i) {
      way_back[first_arc(graph_, arrivals[i].tail) + arrivals[i].place] =
          place_of[arrivals[i].tail];
    }
    for (const Vertex next : graph_.neighbours(head)) place_of[next] = no_vertex;
    meter.spend(1 + place);
  }
  return way_back;
}

// others[arc] is the sum of the rest of its row. Subtracting from the total could lose all of it.
void NonBacktrackingWalks::sum_rows(Length length, std::span<double> totals,
                                    std::span<double> others, Meter& meter) const {
  for (Vertex tail = 0; tail < graph_.vertex_count(); ++tail) {
    const auto row = onward(tail, length);
    const auto rest = others.subspan(first_arc(graph_, tail), row.size());
    meter.spend(1 + row.size());
    std::exclusive_scan(row.begin(), row.end(), rest.begin(), 0.0);
    double after = 0;
    for (std::size_t place = row.size(); place-- > 0;) {
      rest[place] += after;
      after += row[place];
    }
    totals[tail] = after;
  }
}

void NonBacktrackingWalks::keep_in_range(std::span<double> layer) {
  if (std::ranges::none_of(layer, [](double count) { return count > 0x1p900; })) return;
  constexpr double shrink = 0x1p-64;
  for (double& count : layer) count *= shrink;
  unit_ *= shrink;
}

}  // namespace stpaths
