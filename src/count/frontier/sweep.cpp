#include "count/frontier/sweep.h"

#include "count/crew.h"
#include "count/frontier/joiner.h"

namespace stpaths {
namespace {

constexpr Work work_per_visit = 8;

struct Layer {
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
class PackedSweep final : public Sweep {
 public:
  PackedSweep(const SizedTask& task, std::unique_ptr<Script> script)
      : script_(std::move(script)), crew_(task, [this, budget = task.budget] {
          return std::make_unique<Sweeper<width>>(*script_, budget);
        }) {
    begin_table();
  }

  [[nodiscard]] const Program& program() const override { return script_->program; }
  [[nodiscard]] std::size_t passes_done() const override { return done_; }
  [[nodiscard]] std::size_t states() const override { return layers_.back().states; }

  [[nodiscard]] double next_visits() const override {
    const Layer& layer = layers_.back();
    const auto states = static_cast<double>(layer.states);
    if (done_ < program().passes.size() && program().passes[done_].kind == Pass::Kind::join) {
      return states * static_cast<double>(layers_[layers_.size() - 2].states) / 16;
    }
    return layer.buckets.size() > 1 ? states * layer.stage.visits : states;
  }

  [[nodiscard]] ByLength paths() const override {
    // Each thread's share may have wrapped around.
    Meter meter({});
    Outlet<width> sum(*script_, meter);
    for (const auto& sweeper : crew_.workers()) sum.count_all_of(sweeper->outlet);
    return sum.whole_paths();
  }

  Work advance(Work allowance) override {
    const Work before = crew_.spent();
    while (done_ < program().passes.size()) {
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
    const Pass::Kind kind = program().passes[done_].kind;
    if (kind == Pass::Kind::begin) {
      ++done_;
      return begin_table();
    }
    const auto work = static_cast<Work>(std::min(work_per_visit * next_visits(), 1e18));
    Layer layer = pop_layer();
    if (kind == Pass::Kind::join) return join(std::move(layer), pop_layer(), work);
    if (layer.buckets.size() == 1) return run_while_small(layer);

    const Stage next = plan_stage(program(), layer.stage.past_last,
                                  static_cast<double>(layer.states) * layer.stage.growth);
    std::ranges::stable_sort(layer.buckets, std::greater(), &Bucket::size);
    crew_.share(layer.buckets.size(), work, [&](std::size_t index, Sweeper<width>& sweeper) {
      const Bucket bucket = std::move(layer.buckets[index]);
      sweeper.load(bucket);
      for (std::size_t pass = done_; pass < layer.stage.past_last; ++pass) sweeper.apply(pass);
      sweeper.unload(next, sifting());
    });
    done_ = layer.stage.past_last;
    gather(next);
  }

  [[nodiscard]] bool sifting() const { return !script_->gaps.empty(); }

  void run_while_small(const Layer& layer) {
    Sweeper<width>& sweeper = crew_.first();
    sweeper.load(layer.buckets.front());
    do {
      sweeper.apply(done_++);
    } while (done_ < layer.stage.past_last && sweeper.table.size() < small_table);
    const Stage next = plan_stage(program(), done_, sweeper.table.size());
    sweeper.unload(next, sifting());
    gather(next);
  }

  void join(Layer larger, Layer smaller, Work work) {
    constexpr std::size_t largest_table = 1 << 22;
    if (larger.states < smaller.states) std::swap(larger, smaller);
    const Bucket lesser = smaller.take_all();
    Sweeper<width>& first = crew_.first();
    Arena arena;
    Table<width> table(script_->ring, arena);
    lesser.lend_to(table, script_->ring);
    const Joiner<width> joiner(*script_, program().passes[done_], table, first.meter);

    Bucket greater = larger.take_all();
    const Stage next = plan_stage(program(), done_ + 1, static_cast<double>(larger.states));
    crew_.share(greater.chunks.size(), work, [&](std::size_t index, Sweeper<width>& sweeper) {
      sweeper.completion.follow(done_);
      for_each_record<width>(
          std::exchange(greater.chunks[index], {}), script_->ring,
          [&](const State<width>& state, Series ways) { joiner.join(state, ways, sweeper); });
      if (sweeper.table.size() > largest_table) sweeper.unload(next, sifting());
    });
    for (const auto& sweeper : crew_.workers()) sweeper->unload(next, sifting());
    ++done_;
    gather(next);
  }

  void begin_table() {
    Sweeper<width>& sweeper = crew_.first();
    sweeper.start();
    const Stage next = plan_stage(program(), done_, 1);
    sweeper.unload(next, false);
    gather(next);
  }

  void gather(const Stage& stage) {
    Layer& layer = layers_.emplace_back(Layer{stage, std::vector<Bucket>(stage.bucket_count)});
    for (const auto& sweeper : crew_.workers()) {
      for (std::size_t index = 0; index < sweeper->buckets.size(); ++index) {
        layer.states += sweeper->buckets[index].size;
        layer.buckets[index].take_from(sweeper->buckets[index]);
      }
      sweeper->buckets.clear();
      sweeper->completion.forget_passes();
    }
  }

  Layer pop_layer() {
    Layer layer = std::move(layers_.back());
    layers_.pop_back();
    return layer;
  }

  std::unique_ptr<Script> script_;
  Crew<Sweeper<width>> crew_;
  std::vector<Layer> layers_;  // Those put aside, and the one at hand.
  std::size_t done_ = 0;
};

template <std::size_t width, std::size_t... wider>
std::unique_ptr<Sweep> narrowest_sweep(const SizedTask& task, std::unique_ptr<Script> script) {
  if constexpr (sizeof...(wider) > 0) {
    if (script->layout.words() > width) return narrowest_sweep<wider...>(task, std::move(script));
  }
  return std::make_unique<PackedSweep<width>>(task, std::move(script));
}

}  // namespace

std::unique_ptr<Sweep> make_sweep(const SizedTask& task, const Outline& outline, Program program,
                                  Meter& meter) {
  constexpr std::size_t widest = (most_sites + most_pools * (most_pools + 3) + 7) / 8;
  return narrowest_sweep<3, 5, 10, widest>(
      task, std::make_unique<Script>(task, outline, std::move(program), meter));
}

}  // namespace stpaths
