// Shares the work between planning and sweeping, and starts again when a new plan is worth it.
#include "count/frontier/frontier.h"

#include <fmt/core.h>

#include "count/frontier/planner.h"
#include "count/frontier/size_model.h"
#include "count/frontier/sweep.h"

namespace stpaths {
namespace {

class Frontier final : public Engine {
 public:
  Frontier(const SizedTask& task, Decomposition decomposition)
      : task_(task), decomposition_(decomposition), meter_(task.budget) {}

  [[nodiscard]] std::string name() const override {
    return decomposition_ == Decomposition::tree ? "frontier search along a tree"
                                                 : "frontier search";
  }

  [[nodiscard]] bool finished() const override {
    return sweep_ && sweep_->passes_done() == sweep_->program().passes.size();
  }

  // Until the end, cliques hold paths that their missing edges have yet to take away.
  [[nodiscard]] ByLength paths() const override {
    return finished() || (sweep_ && outline_->skeleton.cliques.empty()) ? sweep_->paths()
                                                                        : ByLength();
  }

  [[nodiscard]] double forecast() const override {
    return sweep_ ? work_for(sweep_->program(), sweep_->passes_done()) : 1e100;
  }

  [[nodiscard]] double next_step() const override {
    if (!sweep_) return 200 * static_cast<double>(task_.graph.edge_count());
    return should_plan() ? 0 : work_per_state * sweep_->next_visits();
  }

  [[nodiscard]] std::unique_ptr<Engine> part(Shard shard) const override {
    auto engine = std::make_unique<Frontier>(task_.part(shard), decomposition_);
    if (shard.parts == 1) return engine;
    engine->outline_ = outline_;
    engine->agreed_ = sweep_ ? std::optional(sweep_->program()) : std::nullopt;
    engine->last_effort_ = static_cast<Work>(planning_due());
    return engine;
  }

  Work advance(Work allowance) override {
    const Work before = meter_.spent();
    if (!planner_) set_out();
    if (!sweep_ || should_plan()) {
      plan(sweep_ ? allowance : last_effort_);
      return meter_.spent() - before;
    }
    const Work work = sweep_->advance(allowance);
    swept_ += work;
    calibrate();
    return work;
  }

 private:
  static constexpr double work_per_state = 12;

  void set_out() {
    const bool with_cliques = decomposition_ == Decomposition::path_with_cliques;
    if (!outline_) outline_ = std::make_shared<Outline>(task_, with_cliques, meter_);
    if (with_cliques && outline_->skeleton.cliques.empty()) throw Unfit(too_wide());
    planner_ = decomposition_ == Decomposition::tree
                   ? make_tree_planner(*outline_, task_.seed, meter_)
                   : make_path_planner(*outline_, task_.seed, meter_);
  }

  [[nodiscard]] static std::string too_wide() {
    return fmt::format(
        "frontier search found no order that keeps the frontier within {} vertices; use "
        "--algorithm auto",
        most_sites - 1);
  }

  // Better plans get ever harder to find.
  [[nodiscard]] double planning_due() const {
    const double work = forecast();
    return std::min({work / 8, 0x1p26 + work / 128, 0x1p32});
  }

  // The parts of a count must keep to one plan. Sweeping comes first, to correct the forecast.
  [[nodiscard]] bool should_plan() const {
    return task_.shard.parts == 1 && meter_.spent() < 4 * swept_ &&
           static_cast<double>(meter_.spent() + cheapest_plan_) < planning_due();
  }

  void plan(Work effort) {
    const Work before = meter_.spent();
    std::optional<Program> program = planner_->propose(effort);
    cheapest_plan_ = std::min(cheapest_plan_, meter_.spent() - before);
    if (agreed_ && (!program || agreed_->cost() < program->cost())) program = std::move(agreed_);
    if (!program && !sweep_) {
      constexpr int patience = 4;
      if (++failures_ == patience) throw Unfit(too_wide());
      last_effort_ = meter_.spent();
    }
    if (!program || (sweep_ && work_for(*program, 0) > 0.75 * forecast())) return;
    sweep_.reset();
    sweep_ = make_sweep(task_, *outline_, std::move(*program), meter_);
    widest_seen_ = 0;
  }

  // The model knows nothing of limits or of planarity. Its sizes are scaled to fit the widest table
  // so far.
  void calibrate() {
    const int modelled = sweep_->program().passes[sweep_->passes_done() - 1].size;
    if (4 * modelled < 3 * widest_seen_ || modelled < 4 * size_of_a_bit) return;
    widest_seen_ = std::max(widest_seen_, modelled);
    scale_ = static_cast<double>(size_for(sweep_->states())) / modelled;
  }

  [[nodiscard]] double work_for(const Program& program, std::size_t first_pass) const {
    double states = 0;
    for (const Pass& pass : std::span(program.passes).subspan(first_pass)) {
      states += states_of(static_cast<int>(scale_ * pass.cost));
    }
    return states * (work_per_state + static_cast<double>(task_.ring.words()) / 4);
  }

  SizedTask task_;
  Decomposition decomposition_;
  Meter meter_;  // For all but the sweeps.
  std::shared_ptr<const Outline> outline_;
  std::unique_ptr<Planner> planner_;
  std::optional<Program> agreed_;
  Work last_effort_ = 0;
  Work cheapest_plan_ = Work{1} << 60;
  int failures_ = 0;

  std::unique_ptr<Sweep> sweep_;
  Work swept_ = 0;
  int widest_seen_ = 0;
  double scale_ = 0.85;
};

}  // namespace

std::unique_ptr<Engine> make_frontier(const SizedTask& task, Decomposition decomposition) {
  return std::make_unique<Frontier>(task, decomposition);
}

}  // namespace stpaths
