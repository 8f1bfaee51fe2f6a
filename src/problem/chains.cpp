// Series-parallel reduction of the weighted kernel: links in series multiply their length
// polynomials, and parallel links add them.
#include <map>

#include "graph/rows.h"
#include "problem/weighted_kernel.h"

namespace stpaths {
namespace {

class ChainContractor {
 public:
  ChainContractor(WeightedKernel& kernel, Length limit, Meter& meter)
      : kernel_(kernel), limit_(limit), meter_(meter), rows_(kernel.vertex_count) {
    for (const WeightedKernel::Link& link : kernel.links) {
      meter.spend(32);
      rows_[link.from][link.to] = link.forward;
      rows_[link.to][link.from] = link.backward;
    }
  }

  void run(Edge ends) {
    for (Buffer<Vertex> unchecked = all_vertices(kernel_.vertex_count); !unchecked.empty();) {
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

    kernel_.links.clear();
    for (Vertex from = 0; from < kernel_.vertex_count; ++from) {
      for (const auto& [to, forward] : rows_[from]) {
        if (from < to) kernel_.links.push_back({from, to, forward, rows_[to][from]});
      }
    }
  }

 private:
  using Row = std::map<Vertex, WeightedKernel::WeightId>;

  void bypass(Vertex left, Vertex middle, Vertex right) {
    const auto forward = merged(left, middle, right);
    const auto backward = kernel_.directed ? merged(right, middle, left) : forward;
    release(std::exchange(rows_[left][right], forward));
    release(std::exchange(rows_[right][left], backward));
  }

  WeightedKernel::WeightId merged(Vertex from, Vertex middle, Vertex to) {
    const LengthPolynomial& first = kernel_.weights[rows_[from][middle]];
    const LengthPolynomial& second = kernel_.weights[rows_[middle][to]];
    meter_.spend(32);
    LengthPolynomial weight = first.times(second, limit_, meter_);
    weight.add(kernel_.weights[rows_[from][to]]);
    return kernel_.add_weight(std::move(weight));
  }

  // Along a long chain, the weights that are left behind would take quadratic memory.
  void release(WeightedKernel::WeightId id) {
    if (id > WeightedKernel::one_edge) kernel_.weights[id] = {};
  }

  WeightedKernel& kernel_;
  Length limit_;
  Meter& meter_;
  std::vector<Row> rows_;  // The weight of the way to each neighbour.
};

}  // namespace

void contract_chains(WeightedKernel& kernel, Edge ends, Length limit, Meter& meter) {
  ChainContractor(kernel, limit, meter).run(ends);
}

}  // namespace stpaths
