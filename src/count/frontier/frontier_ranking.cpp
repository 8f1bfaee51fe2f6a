#include <deque>
#include <numeric>

#include "count/frontier/planner.h"
#include "count/frontier/sweeper.h"
#include "count/race.h"
#include "count/ranking.h"

namespace stpaths {
namespace {

constexpr std::size_t plain_width = 5;  // The tables of a wider frontier could not be kept anyway.

// Without reductions, each link is one edge.
SizedTask unreduced(const Task& task) {
  SizedTask sized = with_counters(task);
  sized.prune = false;
  return sized;
}

class FrontierRanking final : public Ranking {
 public:
  FrontierRanking(const Task& task, Work allowance)
      : task_(unreduced(task)),
        meter_(task.budget),
        outline_(task_, false, meter_),
        script_(plan(allowance)),
        sweeper_(script_, task.budget) {
    sweeper_.start();
    for (std::size_t pass = 0; pass < script_.program.passes.size(); ++pass) {
      if (sweeper_.meter.spent() > allowance) throw Unfit("the tables are too large to keep");
      sweeper_.apply(pass);
      tables_.push_back(std::exchange(sweeper_.next_table, {script_.ring, sweeper_.arena}));
    }
  }

  std::vector<Path> paths_at(std::span<const Count> ranks) override {
    seekers_.clear();
    for (const Count& rank : ranks) seekers_.push_back({rank});
    waiting_.resize(seekers_.size());
    std::iota(waiting_.begin(), waiting_.end(), 0);
    std::ranges::sort(
        waiting_, std::greater(), [&](std::size_t index) -> auto& { return ranks[index]; });
    whole_paths_passed_ = 0;
    origins_ = {};
    for (std::size_t pass = tables_.size(); pass-- > 0;) go_back_through(pass);
    std::vector<Path> paths;
    for (const Seeker& seeker : seekers_) paths.push_back(path_of(seeker));
    return paths;
  }

 private:
  using Draft = stpaths::Draft<plain_width>;

  // It looks for one of the ways, of one length, to a state.
  struct Seeker {
    Count rank;
    Length length = 0;
    std::vector<std::uint32_t> links{};
  };

  struct SeekersByState {
    KeyIndex<plain_width> states;
    std::vector<std::vector<std::size_t>> seekers;
  };

  Script plan(Work allowance) {
    const auto planner = make_path_planner(outline_, 1, meter_);
    planner->propose(0);
    const auto size = static_cast<Work>(task_.graph.edge_count());
    auto program = planner->propose(std::min({allowance / 8, 32 * size * size, Work{1} << 24}));
    // Under a limit the tables can be far smaller than the plan says.
    if (!program || Layout(*program, task_.graph.directed()).words() > plain_width ||
        (!task_.limited() && program->cost() > 4 * static_cast<double>(allowance))) {
      throw Unfit("the graph is too wide");
    }
    return {task_, outline_, std::move(*program), meter_};
  }

  // Makes the pass's drafts again. Each seeker counts its way through those that lead to its state.
  void go_back_through(std::size_t pass) {
    SeekersByState wanted = std::exchange(origins_, {});
    pass_ = pass;
    sweeper_.completion.follow(pass);
    sweeper_.stepper.for_each_draft(
        script_.program.passes[pass], tables_[pass],
        [&](const Draft& draft, Series ways) {
          if (const auto number = wanted.states.find(draft.state.words.data())) {
            std::erase_if(wanted.seekers[*number],
                          [&](std::size_t index) { return tries(index, draft, ways); });
          }
        },
        [&](const Draft& draft, Series ways) { offer_whole_paths(draft, ways); });
    sweeper_.completion.forget_passes();
  }

  bool tries(std::size_t index, const Draft& draft, Series ways) {
    Seeker& seeker = seekers_[index];
    meter_.spend(16);
    const Length shortest = ways.shortest + draft.factor.length;
    const Length term = script_.ring.steps_in(seeker.length - shortest);
    if (seeker.length < shortest || term >= ways.count) return false;
    const Count paths = script_.ring.read(ways.terms + term * script_.ring.words());
    if (seeker.rank >= paths) {
      seeker.rank -= paths;
      return false;
    }
    send_back(index, draft);
    return true;
  }

  void offer_whole_paths(const Draft& draft, Series ways) {
    for (Length term = 0; term < ways.count; ++term) {
      const Length length = script_.ring.length_of(ways, term) + draft.factor.length;
      if (length < task_.min_length || length > script_.longest) continue;
      const Count first = whole_paths_passed_;
      whole_paths_passed_ += script_.ring.read(ways.terms + term * script_.ring.words());
      for (; !waiting_.empty() && seekers_[waiting_.back()].rank < whole_paths_passed_;
           waiting_.pop_back()) {
        seekers_[waiting_.back()] = {seekers_[waiting_.back()].rank - first, length};
        send_back(waiting_.back(), draft);
      }
    }
  }

  void send_back(std::size_t index, const Draft& draft) {
    Seeker& seeker = seekers_[index];
    seeker.length -= draft.factor.length;
    for (Mask ops = draft.factor.ops_taken; ops != 0;) {
      seeker.links.push_back(script_.program.passes[pass_].ops[take_lowest(ops)].link);
    }
    const auto [number, is_new] =
        origins_.states.insert(tables_[pass_].state(draft.origin).words.data());
    if (is_new) origins_.seekers.emplace_back();
    origins_.seekers[number].push_back(index);
  }

  // A vertex's two neighbours on the path are kept as their exclusive or, so one gives the other.
  Path path_of(const Seeker& seeker) {
    for (const std::uint32_t id : seeker.links) {
      const Skeleton::Link& link = outline_.skeleton.links[id];
      neighbours_[link.from] ^= link.to;
      neighbours_[link.to] ^= link.from;
    }
    Path path = {task_.ends->from};
    for (Vertex previous = 0; path.size() <= seeker.links.size();
         previous = path[path.size() - 2]) {
      path.push_back(std::exchange(neighbours_[path.back()], 0) ^ previous);
    }
    neighbours_[path.back()] = 0;
    return path;
  }

  SizedTask task_;
  Meter meter_;
  Outline outline_;
  Script script_;
  Sweeper<plain_width> sweeper_;
  std::deque<Table<plain_width>> tables_;  // Before each pass.

  std::vector<Seeker> seekers_;
  std::vector<std::size_t>
      waiting_;  // For the pass that completes their paths; the lowest rank last.
  Count whole_paths_passed_;
  std::size_t pass_ = 0;
  SeekersByState origins_;
  std::vector<Vertex> neighbours_ = std::vector<Vertex>(task_.graph.vertex_count());
};

}  // namespace

std::unique_ptr<Ranking> rank_by_frontier(const Task& task, Work allowance) {
  return std::make_unique<FrontierRanking>(task, allowance);
}

}  // namespace stpaths
