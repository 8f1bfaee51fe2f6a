#include "count/frontier/sweep.h"

#include "count/crew.h"
#include "count/frontier/bucket.h"
#include "count/frontier/joiner.h"
#include "count/frontier/size_model.h"
#include "count/frontier/stepper.h"

namespace stpaths {
namespace {

constexpr std::size_t states_per_bucket = 1 << 11;
constexpr std::size_t most_buckets = 1 << 12;
constexpr Work work_per_visit = 10;

// The passes that each bucket of a table can go through alone.
struct Stage {
  std::size_t past_last = 0;
  Mask untouched = 0;
  std::size_t bucket_count = 1;
};

Stage plan_stage(const Program& program, std::size_t first, std::size_t states) {
  const auto applies = [&](std::size_t pass) {
    return pass < program.passes.size() && program.passes[pass].kind == Pass::Kind::apply;
  };
  Stage stage{.past_last = first};
  const Mask live = first == 0 ? 0 : program.passes[first - 1].live;
  const bool small = states < 4 * states_per_bucket;
  stage.untouched = live;
  for (; applies(stage.past_last); ++stage.past_last) {
    const Mask rest = stage.untouched & ~program.passes[stage.past_last].touched;
    if (!small && stage.past_last > first && 5 * size_of(rest) < 3 * size_of(live)) break;
    stage.untouched = rest;
    if (small && stage.past_last > first + 64) break;
  }
  if (!small)
    stage.bucket_count = std::min(std::bit_floor(states / states_per_bucket), most_buckets);
  return stage;
}

struct Layer {
  Stage stage;
  std::vector<Bucket> buckets;
  std::size_t states = 0;
};

template <std::size_t width>
struct Sweeper {
  Sweeper(const Script& shared, const Budget& budget)
      : script(shared),
        meter(budget),
        table(script.ring),
        next_table(script.ring),
        outlet(script, meter),
        stepper(script, outlet) {}

  void load(Bucket& bucket) {
    meter.spend(bucket.size * 4);
    for (Chunk& chunk : bucket.chunks) {
      for_each_record<width>(chunk, script.ring, [&](const State<width>& state, Series ways) {
        table.add(state, ways, 1);
      });
      Chunk().swap(chunk);
    }
  }

  void apply(std::size_t pass) {
    next_table.reset(table.size() + table.size() / 2);
    outlet.aim_at(next_table, pass);
    stepper.run(script.program.passes[pass], table);
    std::swap(table, next_table);
  }

  void unload(const Stage& next) {
    const Layout& layout = script.layout;
    const Fragments<width> fragments(script);
    buckets.resize(next.bucket_count);
    meter.spend(table.size() * 2 + table.words() / 4);
    for (std::uint32_t number = 0; number < table.size(); ++number) {
      const State<width> state = table.state(number);
      Word hash = mixed(mixed(fragments.end_slots(state) & next.untouched) +
                        (fragments.used_slots(state) & next.untouched));
      for (Mask pools = next.untouched & ~layout.slots(); pools != 0;) {
        const Site pool = take_lowest(pools);
        hash = mixed(hash + state[layout.waiting(pool)] * 256 + state[layout.spare(pool)]);
      }
      buckets[(mixed(hash) >> 40) & (buckets.size() - 1)].append(state, table.series(number),
                                                                 script.ring);
    }
    table.reset(0);
  }

  const Script& script;
  Meter meter;
  Table<width> table;
  Table<width> next_table;
  Outlet<width> outlet;
  Stepper<width> stepper;
  OwnedSeries product;
  std::vector<Bucket> buckets;  // Its share of the next layer.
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
    return states *
           (layer.buckets.size() > 1 ? static_cast<double>(layer.stage.past_last - done_) : 1);
  }

  [[nodiscard]] ByLength paths() const override {
    Table<width> sum(script_->ring);
    for (const auto& sweeper : crew_.workers()) sweeper->outlet.add_whole_paths(sum);
    ByLength paths;
    if (sum.size() == 0) return paths;
    const SeriesRing& ring = script_->ring;
    const Series series = sum.series(0);
    for (Length term = 0; term < series.count; ++term) {
      paths.add(ring.length_of(series, term), ring.read(series.terms + term * ring.words()));
    }
    return paths;
  }

  Work advance(Work allowance) override {
    const Work before = crew_.spent();
    while (done_ < program().passes.size()) {
      run_stage();
      const auto next_work = work_per_visit * next_visits();
      if (static_cast<double>(crew_.spent() - before) + next_work >= static_cast<double>(allowance))
        break;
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

    const Stage next = plan_stage(program(), layer.stage.past_last, layer.states);
    std::ranges::stable_sort(layer.buckets, std::greater(), &Bucket::size);
    crew_.share(layer.buckets.size(), work, [&](std::size_t index, Sweeper<width>& sweeper) {
      sweeper.table.reset(layer.buckets[index].size);
      sweeper.load(layer.buckets[index]);
      for (std::size_t pass = done_; pass < layer.stage.past_last; ++pass) sweeper.apply(pass);
      sweeper.unload(next);
    });
    done_ = layer.stage.past_last;
    gather(next);
  }

  void run_while_small(Layer& layer) {
    Sweeper<width>& sweeper = crew_.first();
    sweeper.table.reset(layer.states);
    sweeper.load(layer.buckets.front());
    const Work until = sweeper.meter.spent() + sweeper.meter.spent() / 4 + (1 << 12);
    do {
      sweeper.apply(done_++);
    } while (done_ < layer.stage.past_last && sweeper.table.size() < 4 * states_per_bucket &&
             sweeper.meter.spent() < until);
    const Stage next = plan_stage(program(), done_, sweeper.table.size());
    sweeper.unload(next);
    gather(next);
  }

  void join(Layer larger, Layer smaller, Work work) {
    constexpr std::size_t largest_table = 1 << 22;
    if (larger.states < smaller.states) std::swap(larger, smaller);
    Sweeper<width>& first = crew_.first();
    for (Bucket& bucket : smaller.buckets) first.load(bucket);
    const Table<width> table = std::exchange(first.table, Table<width>(script_->ring));
    const Joiner<width> joiner(*script_, program().passes[done_], table, first.meter);

    Bucket all;
    for (Bucket& bucket : larger.buckets) all.take_from(bucket);
    const Stage next = plan_stage(program(), done_ + 1, larger.states);
    crew_.share(all.chunks.size(), work, [&](std::size_t index, Sweeper<width>& sweeper) {
      sweeper.outlet.aim_at(sweeper.table, done_);
      for_each_record<width>(std::exchange(all.chunks[index], {}), script_->ring,
                             [&](const State<width>& state, Series ways) {
                               joiner.join(state, ways, sweeper.outlet, sweeper.product,
                                           sweeper.meter);
                             });
      if (sweeper.table.size() > largest_table) sweeper.unload(next);
    });
    for (const auto& sweeper : crew_.workers()) sweeper->unload(next);
    ++done_;
    gather(next);
  }

  void begin_table() {
    Sweeper<width>& sweeper = crew_.first();
    sweeper.table.add({}, script_->ring.convert({0, 1}).view(), 1);
    const Stage next = plan_stage(program(), done_, 1);
    sweeper.unload(next);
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
      sweeper->outlet.forget_passes();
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
  return narrowest_sweep<2, 3, 5, 10, widest>(
      task, std::make_unique<Script>(task, outline, std::move(program), meter));
}

}  // namespace stpaths
