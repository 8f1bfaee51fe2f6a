#include "io/numbering.h"

#include <algorithm>
#include <bit>
#include <numeric>

#include "io/input_error.h"
#include "support/meter.h"
#include "support/parallel.h"

namespace stpaths {
namespace {

template <class Visit>
void for_each_batch(RawEdges& edges, const Budget& budget, Visit visit) {
  parallel_for(edges.batches.size(), thread_count(budget, edges.size()), budget,
               [&](std::size_t index, unsigned /*worker*/) { visit(index, edges.batches[index]); });
}

// The union of sorted runs. Merging in pairs uses all cores and lets the budget in between.
template <class Run>
Run merge_runs(std::vector<Run> runs, unsigned workers, const Budget& budget) {
  while (runs.size() > 1) {
    runs.resize(runs.size() + runs.size() % 2);
    std::vector<Run> merged(runs.size() / 2);
    parallel_for(merged.size(), workers, budget, [&](std::size_t index, unsigned /*worker*/) {
      const Run left = std::move(runs[2 * index]);
      const Run right = std::move(runs[2 * index + 1]);
      merged[index].reserve(left.size() + right.size());
      std::ranges::set_union(left, right, std::back_inserter(merged[index]));
    });
    runs = std::move(merged);
  }
  return runs.empty() ? Run() : std::move(runs.front());
}

Buffer<Label> ids_by_bitmap(const RawEdges& edges, const Budget& budget) {
  // Threads that shared a bitmap would fight over its cache lines, so each has its own, as long as
  // together they are no larger than the edges.
  const std::size_t word_count = edges.max_id / 64 + 1;
  const auto workers = static_cast<unsigned>(
      std::clamp<EdgeIndex>(edges.size() / word_count, 1, thread_count(budget, edges.size())));
  Buffer<std::uint64_t> present(workers * word_count, 0);
  parallel_for(edges.batches.size(), workers, budget, [&](std::size_t index, unsigned worker) {
    const auto mark = [words = &present[worker * word_count]](Label label) {
      if (label < first_text_label) words[label / 64] |= std::uint64_t{1} << label % 64;
    };
    for (const auto [from, to] : edges.batches[index].edges) {
      mark(from);
      mark(to);
    }
  });
  for (std::size_t word = present.size(); word-- > word_count;) {
    present[word - word_count] |= present[word];
  }

  Buffer<Label> ids;
  ids.reserve(std::min<EdgeIndex>(edges.max_id + 1, 2 * edges.size()));
  for (Label word = 0; word < word_count; ++word) {
    for (std::uint64_t bits = present[word]; bits != 0; bits &= bits - 1) {
      ids.push_back(64 * word + static_cast<Label>(std::countr_zero(bits)));
    }
  }
  return ids;
}

Buffer<Label> ids_by_sorting(RawEdges& edges, const Budget& budget) {
  std::vector<Buffer<Label>> runs(edges.batches.size());
  for_each_batch(edges, budget, [&](std::size_t index, const RawBatch& batch) {
    Buffer<Label> ids;
    for (const auto [from, to] : batch.edges) {
      if (from < first_text_label) ids.push_back(from);
      if (to < first_text_label) ids.push_back(to);
    }
    std::ranges::sort(ids);
    runs[index].assign(ids.begin(), std::unique(ids.begin(), ids.end()));
  });
  return merge_runs(std::move(runs), thread_count(budget, edges.size()), budget);
}

// The ids in use, ascending. A few huge ones must not size a bitmap.
Buffer<Label> distinct_ids(RawEdges& edges, const Budget& budget) {
  const bool dense = edges.max_id / 64 <= edges.size() + (1 << 15);
  return dense ? ids_by_bitmap(edges, budget) : ids_by_sorting(edges, budget);
}

// Finds an id's place among sorted ids through a table of their leading bits: one look if the ids
// are dense, and a short search otherwise.
class IdRanks {
 public:
  explicit IdRanks(std::span<const Label> ids)
      : ids_(ids),
        shift_(static_cast<unsigned>(std::bit_width(ids.back() / (8 * ids.size())))),
        first_with_prefix_((ids.back() >> shift_) + 2, 0) {
    for (const Label id : ids) ++first_with_prefix_[(id >> shift_) + 1];
    std::partial_sum(first_with_prefix_.begin(), first_with_prefix_.end(),
                     first_with_prefix_.begin());
  }

  Vertex operator()(Label id) const {
    const Vertex first = first_with_prefix_[id >> shift_];
    if (shift_ == 0 || ids_[first] == id) return first;
    const auto last = ids_.begin() + first_with_prefix_[(id >> shift_) + 1];
    return static_cast<Vertex>(std::lower_bound(ids_.begin() + first, last, id) - ids_.begin());
  }

 private:
  std::span<const Label> ids_;
  unsigned shift_;
  Buffer<Vertex> first_with_prefix_;
};

// For each pool, the vertex of each of its texts.
using TextVertices = std::vector<Buffer<Vertex>>;

TextVertices merge_pools(RawEdges& edges, VertexNames::Table& table, const Budget& budget) {
  struct Text {
    std::string* text;
    Vertex* vertex;
  };

  TextVertices vertices;
  Buffer<Text> texts;
  for (NamePool& pool : edges.pools) {
    Vertex* vertex = vertices.emplace_back(pool.size()).data();
    for (std::string& text : pool.texts()) {
      texts.push_back({&text, vertex++});
    }
  }
  Meter meter(budget);
  std::ranges::sort(texts, [&](Text left, Text right) {
    meter.spend(1);
    return *left.text < *right.text;
  });
  for (const auto [text, vertex] : texts) {
    meter.spend(1);
    if (table.texts.empty() || table.texts.back() != *text) table.texts.push_back(std::move(*text));
    *vertex = static_cast<Vertex>(table.id_count + table.texts.size() - 1);
  }
  edges.pools.clear();
  if (table.id_count + table.texts.size() >= vertex_limit) {
    throw InputError("there are 2^31 vertices or more");
  }
  return vertices;
}

template <class VertexOfId>
void relabel(RawEdges& edges, const VertexOfId& vertex_of_id, const TextVertices& text_vertices,
             const Budget& budget) {
  for_each_batch(edges, budget, [&](std::size_t /*index*/, const RawBatch& batch) {
    const Vertex* const vertex_of_text = text_vertices[batch.pool].data();
    const auto vertex = [&](Label label) {
      return label < first_text_label ? vertex_of_id(label)
                                      : vertex_of_text[label - first_text_label];
    };
    for (Edge& edge : batch.edges) edge = {vertex(edge.from), vertex(edge.to)};
  });
}

}  // namespace

VertexNames::Table number_vertices(RawEdges& edges, std::optional<IdRange> declared,
                                   const Budget& budget) {
  VertexNames::Table table;
  if (declared) {
    table.first_id = declared->first;
    table.id_count = declared->count;
  } else if (Buffer<Label> ids = distinct_ids(edges, budget); !ids.empty()) {
    table.first_id = ids.front();
    table.id_count = static_cast<Vertex>(ids.size());
    if (ids.back() - ids.front() >= ids.size()) table.ids = std::move(ids);
  }
  const TextVertices text_vertices = merge_pools(edges, table, budget);

  if (!table.ids.empty()) {
    relabel(edges, IdRanks(table.ids), text_vertices, budget);
  } else if (table.first_id != 0 || !table.texts.empty()) {
    relabel(
        edges, [first = table.first_id](Label id) { return id - first; }, text_vertices, budget);
  }
  return table;
}

}  // namespace stpaths
