#include "count/counter.h"

#include <fmt/format.h>

#include "count/race.h"
#include "graph/distances.h"

namespace stpaths {
namespace {

// Every part of a count spends this on choosing an engine, and must come to the same choice.
constexpr Work trial_for_shards = Work{1} << 28;

}  // namespace

Counter::Counter(Task task, Shard shard)
    : task_(std::move(task)),
      shard_(shard),
      meter_(task_.budget),
      factors_{LengthPolynomial(0, 1)} {
  task_.drop_idle_limit();
  if (task_.ends && task_.ends->from == task_.ends->to) {
    methods_.insert("the source being the target");
  } else if (task_.limit == 0 || task_.graph.edge_count() == 0) {
    factors_.front() = {};
  } else if (task_.ends && task_.prune) {
    split_into_beads();
  } else {
    beads_.emplace_back();
  }
  if (finished() && shard_.part > 1) factors_ = {LengthPolynomial()};
}

void Counter::split_into_beads() {
  factors_.front() = {};
  const ReducedTask reduced = reduced_task(task_, meter_);
  if (!reduced.ends) return;
  task_ = static_cast<const Task&>(reduced);
  const auto [graph, source, target] = reduced.instance();
  const auto distances = distances_from(graph, source, meter_);

  Length bridges = 0;
  for (Buffer<Vertex>& bead : bead_vertices(reduced.instance(), meter_)) {
    const Length shortest = distances[bead.back()] - distances[bead.front()];
    if (bead.size() == 2) {
      ++bridges;
    } else {
      beads_.push_back({std::move(bead), shortest});
    }
  }
  std::ranges::stable_sort(beads_, std::greater(),
                           [](const Piece& bead) { return bead.vertices.size(); });

  if (task_.limited()) slack_ = task_.limit - distances[target];
  task_.by_length = task_.by_length || (task_.limited() && beads_.size() > 1);
  copier_.emplace(graph.vertex_count(), meter_);
  factors_.front() = {bridges * task_.unit(), 1};
}

Task Counter::task_for(const Piece& bead) {
  Task task = task_;
  if (bead.vertices.empty()) return task;
  task.graph = copier_->copy(task_.graph, bead.vertices);
  task.ends = {0, task.graph.vertex_count() - 1};
  if (task.limited()) task.limit = bead.shortest + slack_;
  task.drop_idle_limit();
  return task;
}

// A count is linear in each bead, so only the largest is split, and every part counts the others.
Work Counter::start(const Task& task) {
  if (shard_.parts == 1 || beads_.size() > 1) {
    engine_ = make_race(task);
    return 0;
  }
  Task trial = task;
  trial.must_repeat = true;
  const auto race = make_race(trial);
  Work spent = 0;
  while (!race->finished() &&
         (spent == 0 || static_cast<double>(spent) + race->next_step() < trial_for_shards)) {
    spent += race->advance(trial_for_shards);
  }
  engine_ = race->part(shard_);
  return spent;
}

Work Counter::advance(Work allowance) {
  const Work before = meter_.spent();
  Work spent = 0;
  if (!engine_) spent += start(task_for(beads_.back()));
  spent += engine_->advance(allowance);
  if (engine_->finished()) {
    methods_.insert(engine_->name());
    multiply(engine_->paths());
    engine_.reset();
    beads_.pop_back();
  }
  return spent + meter_.spent() - before;
}

void Counter::multiply(LengthPolynomial factor) {
  if (task_.unit() == 0) factor = {0, factor.total()};
  while (!factors_.empty() && (beads_.size() == 1 || factors_.back().bulk() <= factor.bulk())) {
    factor = factor.times(factors_.back(), task_.limit, meter_);
    factors_.pop_back();
  }
  factors_.push_back(std::move(factor));
}

LengthPolynomial Counter::paths() {
  if (finished()) return factors_.front().from(task_.min_length);
  // Only the last bead is shared out, so until then no path is known to be this part's.
  if (!engine_ || (shard_.parts > 1 && beads_.size() > 1)) return {};
  Length untouched = 0;
  for (std::size_t i = 0; i + 1 < beads_.size(); ++i) untouched += beads_[i].shortest;
  LengthPolynomial product;
  product.add(engine_->paths(), untouched * task_.unit(), task_.limit);
  for (const LengthPolynomial& factor : factors_) {
    // A long factor would take longer to multiply than it took to count.
    constexpr Length many_lengths = 256;
    const Length middle = factor.shortest() + factor.span() / 2;
    product = product.times(
        factor.span() < many_lengths ? factor : LengthPolynomial(middle, factor[middle]),
        task_.limit, meter_);
  }
  return product.from(task_.min_length);
}

double Counter::forecast() const { return engine_ ? engine_->forecast() : 0; }

std::string Counter::method() const {
  std::set<std::string> names = methods_;
  if (engine_) names.insert(engine_->name());
  return names.empty() ? "pruning" : fmt::format("{}", fmt::join(names, " and "));
}

}  // namespace stpaths
