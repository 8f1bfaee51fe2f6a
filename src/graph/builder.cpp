// Writing each arc straight to its row would miss the cache once per arc. Instead arcs go first to
// buckets of consecutive rows, and each bucket is then sorted into rows while it fits the cache.
#include "graph/builder.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "graph/rows.h"
#include "support/meter.h"
#include "support/parallel.h"

namespace stpaths {
namespace {

using RowInBucket = std::uint16_t;

class Builder {
 public:
  Builder(Vertex vertex_count, std::vector<EdgeBatch> batches, Direction direction,
          const Budget& budget)
      : vertex_count_(vertex_count),
        batches_(std::move(batches)),
        direction_(direction),
        budget_(budget) {
    for (const EdgeBatch& batch : batches_) input_size_ += batch.edges.size();
    workers_ = thread_count(budget, input_size_);
    // More than a few hundred buckets, and filling them would miss the cache in its turn.
    const EdgeIndex edges_per_bucket = std::max<EdgeIndex>(1 << 16, input_size_ / 512);
    const EdgeIndex rows_per_bucket = vertex_count / (input_size_ / edges_per_bucket + 1);
    shift_ = std::min<unsigned>(static_cast<unsigned>(std::bit_width(rows_per_bucket)),
                                std::numeric_limits<RowInBucket>::digits);
    bucket_count_ = (vertex_count >> shift_) + 1;
  }

  BuiltGraph build() && {
    size_buckets();
    const EdgeIndex loops = input_size_ - bucket_begin_.back() / (undirected() ? 2 : 1);
    fill_buckets();
    close_gaps(sort_buckets());
    Graph graph(std::move(rows_), direction_);
    return {graph, {loops, input_size_ - loops - graph.edge_count()}};
  }

 private:
  struct Scratch {
    Buffer<Vertex> sorted;
    std::vector<EdgeIndex> row_end;
    Buffer<std::uint64_t> seen;  // One bit a vertex, all clear between rows.
  };

  [[nodiscard]] bool undirected() const { return direction_ == Direction::undirected; }

  // Each worker has a fixed share of the batches and its own part of every bucket.
  [[nodiscard]] std::span<EdgeBatch> share(std::size_t part) {
    const auto begin = [&](std::size_t index) { return batches_.size() * index / workers_; };
    return std::span(batches_).subspan(begin(part), begin(part + 1) - begin(part));
  }

  template <class Visit>
  void for_each_arc(const EdgeBatch& batch, Visit visit) const {
    check_budget(budget_);
    const bool both_ways = undirected();
    for (const auto [from, to] : batch.edges) {
      if (from == to) continue;
      visit(from, to);
      if (both_ways) visit(to, from);
    }
  }

  void size_buckets() {
    cursors_.resize(workers_);
    parallel_for(workers_, workers_, budget_, [&](std::size_t part, unsigned /*worker*/) {
      std::vector<EdgeIndex> sizes(bucket_count_);
      for (const EdgeBatch& batch : share(part)) {
        for_each_arc(batch, [&, shift = shift_](Vertex tail, Vertex) { ++sizes[tail >> shift]; });
      }
      cursors_[part] = std::move(sizes);
    });
    EdgeIndex total = 0;
    for (std::size_t bucket = 0; bucket < bucket_count_; ++bucket) {
      bucket_begin_.push_back(total);
      for (auto& cursor : cursors_) total += std::exchange(cursor[bucket], total);
    }
    bucket_begin_.push_back(total);
  }

  void fill_buckets() {
    rows_.heads.resize(bucket_begin_.back());
    tails_.resize(bucket_begin_.back());
    parallel_for(workers_, workers_, budget_, [&](std::size_t part, unsigned /*worker*/) {
      std::vector<EdgeIndex> cursor = cursors_[part];
      const auto place = [&cursor, shift = shift_, heads = rows_.heads.data(),
                          tails = tails_.data()](Vertex tail, Vertex head) {
        const EdgeIndex position = cursor[tail >> shift]++;
        heads[position] = head;
        tails[position] = static_cast<RowInBucket>(tail & ((1U << shift) - 1));
      };
      for (EdgeBatch& batch : share(part)) {
        for_each_arc(batch, place);
        batch = {};
      }
    });
  }

  [[nodiscard]] std::span<EdgeIndex> offsets_of(std::size_t bucket) {
    const std::size_t first = bucket << shift_;
    return std::span(rows_.offsets)
        .subspan(first, std::min(std::size_t{1} << shift_, vertex_count_ - first));
  }

  // Returns where each bucket ends without its repeats.
  std::vector<EdgeIndex> sort_buckets() {
    rows_.offsets.resize(std::size_t{vertex_count_} + 1);
    std::vector<Scratch> scratch(workers_);
    std::vector<EdgeIndex> bucket_end(bucket_count_);
    parallel_for(bucket_count_, workers_, budget_, [&](std::size_t bucket, unsigned worker) {
      sort_into_rows(bucket, scratch[worker]);
      bucket_end[bucket] = write_distinct(bucket, scratch[worker]);
    });
    return bucket_end;
  }

  void sort_into_rows(std::size_t bucket, Scratch& scratch) {
    const EdgeIndex begin = bucket_begin_[bucket];
    const auto tails = std::span(tails_).subspan(begin, bucket_begin_[bucket + 1] - begin);
    const Vertex* head = rows_.heads.data() + begin;
    auto& cursor = scratch.row_end;
    cursor.assign(offsets_of(bucket).size(), 0);
    for (const RowInBucket row : tails) ++cursor[row];
    std::exclusive_scan(cursor.begin(), cursor.end(), cursor.begin(), EdgeIndex{0});
    scratch.sorted.clear();
    scratch.sorted.resize(tails.size());
    for (const RowInBucket row : tails) scratch.sorted[cursor[row]++] = *head++;
  }

  EdgeIndex write_distinct(std::size_t bucket, Scratch& scratch) {
    scratch.seen.resize(vertex_count_ / 64 + 1, 0);
    std::uint64_t* const seen = scratch.seen.data();
    Vertex* const heads = rows_.heads.data();
    const std::span<EdgeIndex> offsets = offsets_of(bucket);
    EdgeIndex end = bucket_begin_[bucket];
    const Vertex* next = scratch.sorted.data();
    for (std::size_t row = 0; row < offsets.size(); ++row) {
      const EdgeIndex begin = offsets[row] = end;
      for (const Vertex* last = scratch.sorted.data() + scratch.row_end[row]; next != last;
           ++next) {
        const Vertex head = heads[end] = *next;
        end += ~seen[head / 64] >> head % 64 & 1;
        seen[head / 64] |= std::uint64_t{1} << head % 64;
      }
      for (const Vertex head : std::span(heads + begin, heads + end)) seen[head / 64] = 0;
    }
    return end;
  }

  void close_gaps(const std::vector<EdgeIndex>& bucket_end) {
    Vertex* const heads = rows_.heads.data();
    EdgeIndex end = 0;
    for (std::size_t bucket = 0; bucket < bucket_count_; ++bucket) {
      const EdgeIndex begin = bucket_begin_[bucket];
      if (begin != end) {
        check_budget(budget_);
        std::copy(heads + begin, heads + bucket_end[bucket], heads + end);
        for (EdgeIndex& offset : offsets_of(bucket)) offset -= begin - end;
      }
      end += bucket_end[bucket] - begin;
    }
    rows_.offsets.back() = end;
  }

  Vertex vertex_count_;
  std::vector<EdgeBatch> batches_;
  Direction direction_;
  Budget budget_;
  EdgeIndex input_size_ = 0;
  unsigned workers_ = 1;
  unsigned shift_ = 0;  // A bucket has 2^shift_ rows.
  std::size_t bucket_count_ = 0;
  std::vector<EdgeIndex> bucket_begin_;
  std::vector<std::vector<EdgeIndex>> cursors_;  // By worker, then by bucket.
  Buffer<RowInBucket> tails_;
  Graph::Rows rows_;
};

}  // namespace

BuiltGraph build_graph(Vertex vertex_count, std::vector<EdgeBatch> batches, Direction direction,
                       const Budget& budget) {
  return Builder(vertex_count, std::move(batches), direction, budget).build();
}

}  // namespace stpaths
