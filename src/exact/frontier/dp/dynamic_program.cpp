#include "exact/frontier/dp/dynamic_program.h"

#include "count/crew.h"
#include "exact/frontier/dp/join.h"

namespace stpaths::frontier {
namespace {

constexpr Work work_per_visit = 8;

struct Level {
  Stage stage;
  std::vector<Bucket> buckets;
  std::size_t states = 0;

  Bucket take_all() {
    Bucket all;
    for (Bucket& bucket : buckets) all.take_from(bucket);
    return all;
  }
};

template <std::size_t width>
class PackedDynamicProgram final : public DynamicProgram {
 public:
  PackedDynamicProgram(const SizedTask& task, std::unique_ptr<Context> context)
      : context_(std::move(context)), crew_(task, [this, budget = task.budget] {
          return std::make_unique<Worker<width>>(*context_, budget);
        }) {
    begin_table();
  }

  [[nodiscard]] const NiceDecomposition& decomposition() const override {
    return context_->decomposition;
  }
  [[nodiscard]] std::size_t nodes_done() const override { return done_; }
  [[nodiscard]] std::size_t states() const override { return levels_.back().states; }

  [[nodiscard]] double next_visits() const override {
    const Level& level = levels_.back();
    const auto states = static_cast<double>(level.states);
    if (done_ < decomposition().nodes.size() &&
        decomposition().nodes[done_].kind == Node::Kind::join) {
      return states * static_cast<double>(levels_[levels_.size() - 2].states) / 16;
    }
    return level.buckets.size() > 1 ? states * level.stage.visits : states;
  }

  [[nodiscard]] LengthPolynomial paths() const override {
    // Each thread's share may have wrapped around.
    Meter meter({});
    Accumulator<width> sum(*context_, meter);
    for (const auto& worker : crew_.workers()) sum.count_all_of(worker->accumulator);
    return sum.whole_paths();
  }

  Work advance(Work allowance) override {
    const Work before = crew_.spent();
    while (done_ < decomposition().nodes.size()) {
      run_stage();
      const auto next_work = work_per_visit * next_visits();
      if (static_cast<double>(crew_.spent() - before) + next_work >=
          static_cast<double>(allowance)) {
        break;
      }
    }
    return crew_.spent() - before;
  }

 private:
  void run_stage() {
    const Node::Kind kind = decomposition().nodes[done_].kind;
    if (kind == Node::Kind::leaf) {
      ++done_;
      return begin_table();
    }
    const auto work = static_cast<Work>(std::min(work_per_visit * next_visits(), 1e18));
    Level level = pop_level();
    if (kind == Node::Kind::join) return join(std::move(level), pop_level(), work);
    if (level.buckets.size() == 1) return run_while_small(level);

    const Stage next = plan_stage(decomposition(), level.stage.past_last,
                                  static_cast<double>(level.states) * level.stage.growth);
    std::ranges::stable_sort(level.buckets, std::greater(), &Bucket::size);
    crew_.share(level.buckets.size(), work, [&](std::size_t index, Worker<width>& worker) {
      const Bucket bucket = std::move(level.buckets[index]);
      worker.load(bucket);
      for (std::size_t node = done_; node < level.stage.past_last; ++node) worker.apply(node);
      worker.unload(next, sifting());
    });
    done_ = level.stage.past_last;
    gather(next);
  }

  [[nodiscard]] bool sifting() const { return !context_->distances.empty(); }

  void run_while_small(const Level& level) {
    Worker<width>& worker = crew_.first();
    worker.load(level.buckets.front());
    do {
      worker.apply(done_++);
    } while (done_ < level.stage.past_last && worker.table.size() < small_table);
    const Stage next = plan_stage(decomposition(), done_, worker.table.size());
    worker.unload(next, sifting());
    gather(next);
  }

  void join(Level larger, Level smaller, Work work) {
    constexpr std::size_t largest_table = 1 << 22;
    if (larger.states < smaller.states) std::swap(larger, smaller);
    const Bucket lesser = smaller.take_all();
    Worker<width>& first = crew_.first();
    Arena arena;
    Table<width> table(context_->arithmetic, arena);
    lesser.lend_to(table, context_->arithmetic);
    const Join<width> pairing(*context_, decomposition().nodes[done_], table, first.meter);

    Bucket greater = larger.take_all();
    const Stage next = plan_stage(decomposition(), done_ + 1, static_cast<double>(larger.states));
    crew_.share(greater.chunks.size(), work, [&](std::size_t index, Worker<width>& worker) {
      worker.remaining.follow(done_);
      for_each_record<width>(
          std::exchange(greater.chunks[index], {}), context_->arithmetic,
          [&](const MateArray<width>& state, Series ways) { pairing.join(state, ways, worker); });
      if (worker.table.size() > largest_table) worker.unload(next, sifting());
    });
    for (const auto& worker : crew_.workers()) worker->unload(next, sifting());
    ++done_;
    gather(next);
  }

  void begin_table() {
    Worker<width>& worker = crew_.first();
    worker.start();
    const Stage next = plan_stage(decomposition(), done_, 1);
    worker.unload(next, false);
    gather(next);
  }

  void gather(const Stage& stage) {
    Level& level = levels_.emplace_back(Level{stage, std::vector<Bucket>(stage.bucket_count)});
    for (const auto& worker : crew_.workers()) {
      for (std::size_t index = 0; index < worker->buckets.size(); ++index) {
        level.states += worker->buckets[index].size;
        level.buckets[index].take_from(worker->buckets[index]);
      }
      worker->buckets.clear();
      worker->remaining.forget_nodes();
    }
  }

  Level pop_level() {
    Level level = std::move(levels_.back());
    levels_.pop_back();
    return level;
  }

  std::unique_ptr<Context> context_;
  Crew<Worker<width>> crew_;
  std::vector<Level> levels_;  // Those put aside, and the one at hand.
  std::size_t done_ = 0;
};

template <std::size_t width, std::size_t... wider>
std::unique_ptr<DynamicProgram> make_narrowest(const SizedTask& task,
                                               std::unique_ptr<Context> context) {
  if constexpr (sizeof...(wider) > 0) {
    if (context->layout.words() > width) return make_narrowest<wider...>(task, std::move(context));
  }
  return std::make_unique<PackedDynamicProgram<width>>(task, std::move(context));
}

}  // namespace

std::unique_ptr<DynamicProgram> make_dynamic_program(const SizedTask& task,
                                                     const IndexedKernel& kernel,
                                                     NiceDecomposition decomposition,
                                                     Meter& meter) {
  constexpr std::size_t widest =
      (most_positions + most_open_cliques * (most_open_cliques + 3) + 7) / 8;
  return make_narrowest<3, 5, 10, widest>(
      task, std::make_unique<Context>(task, kernel, std::move(decomposition), meter));
}

}  // namespace stpaths::frontier
