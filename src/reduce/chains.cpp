// The series and parallel rules.
#include <map>

#include "graph/rows.h"
#include "reduce/skeleton.h"

namespace stpaths {
namespace {

class ChainContractor {
 public:
  ChainContractor(Skeleton& skeleton, Length limit, Meter& meter)
      : skeleton_(skeleton), limit_(limit), meter_(meter), rows_(skeleton.vertex_count) {
    for (const Skeleton::Link& link : skeleton.links) {
      meter.spend(32);
      rows_[link.from][link.to] = link.forward;
      rows_[link.to][link.from] = link.backward;
    }
  }

  void run(Edge ends) {
    for (Buffer<Vertex> unchecked = all_vertices(skeleton_.vertex_count); !unchecked.empty();) {
      const Vertex vertex = unchecked.back();
      unchecked.pop_back();
      Row& row = rows_[vertex];
      if (row.size() > 2 || vertex == ends.from || vertex == ends.to) continue;
      if (row.size() == 2) bypass(row.begin()->first, vertex, row.rbegin()->first);
      for (const auto& [neighbour, weight] : row) {
        release(weight);
        release(rows_[neighbour].extract(vertex).mapped());
        unchecked.push_back(neighbour);
      }
      row.clear();
    }

    skeleton_.links.clear();
    for (Vertex from = 0; from < skeleton_.vertex_count; ++from) {
      for (const auto& [to, forward] : rows_[from]) {
        if (from < to) skeleton_.links.push_back({from, to, forward, rows_[to][from]});
      }
    }
  }

 private:
  using Row = std::map<Vertex, Skeleton::WeightId>;

  void bypass(Vertex left, Vertex middle, Vertex right) {
    const auto forward = merged(left, middle, right);
    const auto backward = skeleton_.directed ? merged(right, middle, left) : forward;
    release(std::exchange(rows_[left][right], forward));
    release(std::exchange(rows_[right][left], backward));
  }

  Skeleton::WeightId merged(Vertex from, Vertex middle, Vertex to) {
    const ByLength& first = skeleton_.weights[rows_[from][middle]];
    const ByLength& second = skeleton_.weights[rows_[middle][to]];
    meter_.spend(32);
    ByLength weight = first.times(second, limit_, meter_);
    weight.add(skeleton_.weights[rows_[from][to]]);
    return skeleton_.add_weight(std::move(weight));
  }

  // Along a long chain, the weights that are left behind would take quadratic memory.
  void release(Skeleton::WeightId id) {
    if (id > Skeleton::one_edge) skeleton_.weights[id] = {};
  }

  Skeleton& skeleton_;
  Length limit_;
  Meter& meter_;
  std::vector<Row> rows_;  // The weight of the way to each neighbour.
};

}  // namespace

void contract_chains(Skeleton& skeleton, Edge ends, Length limit, Meter& meter) {
  ChainContractor(skeleton, limit, meter).run(ends);
}

}  // namespace stpaths
