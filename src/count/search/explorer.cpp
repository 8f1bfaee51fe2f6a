#include "count/search/explorer.h"

#include "graph/nauty/canonical_form.h"
#include "graph/rows.h"
#include "reduce/twins.h"

namespace stpaths {
namespace {

// A canonical form costs as much as a few dozen subproblems. Swapping twins comes free, so those
// symmetries do not count. On some small digraphs nauty takes hours, and it cannot be interrupted.
std::optional<MaskGraph> if_symmetric(const Task& task, const Buffer<Vertex>& twin_class) {
  const Vertex count = task.graph.vertex_count();
  if (!task.prune || task.graph.directed() || count > mask_size || count < 16) return std::nullopt;
  const MaskGraph masks(task.graph);
  double symmetries = canonical_form(masks, first_bits(count), task.ends).automorphisms;
  std::vector<int> twins(count);
  for (Vertex vertex = 0; vertex < count; ++vertex) {
    const bool is_end = task.ends && (vertex == task.ends->from || vertex == task.ends->to);
    if (!is_end) symmetries /= ++twins[twin_class[vertex]];
  }
  return symmetries > 30 ? std::optional(masks) : std::nullopt;
}

}  // namespace

Terrain::Terrain(const SizedTask& sized_task, Meter& meter)
    : task(sized_task),
      network(task.graph, meter),
      twin_class(task.prune ? twin_classes(network, meter)
                            : all_vertices(task.graph.vertex_count())),
      symmetric(if_symmetric(task, twin_class)),
      cache(symmetric ? task.graph.vertex_count() + 1
                      : Subproblem::key_width(task.graph.vertex_count()),
            !task.must_repeat) {}

Explorer::Explorer(Terrain& terrain)
    : meter(terrain.task.budget),
      terrain_(terrain),
      graph_(terrain.task.graph),
      ring_(terrain.task.ring),
      narrower_(make_narrower(terrain.network, meter)),
      frames_(1) {}

void Explorer::begin(Root root) {
  root_ = std::move(root);
  Frame& frame = frames_.front();
  frame.problem = root_.problem;
  frame.length = 0;
  open(frame, root_.share);
  depth_ = 1;
}

void Explorer::step() {
  Frame& parent = frames_[depth_ - 1];
  if (parent.untried.empty()) return close();
  Frame& child = depth_ < frames_.size() ? frames_[depth_] : frames_.emplace_back();
  child.problem = parent.problem;
  child.problem.step_to(parent.untried.back().next);
  child.length = parent.length + 1;
  child.twins = parent.untried.back().twins;
  parent.untried.pop_back();
  open(child, parent.share);
  ++depth_;
}

void Explorer::open(Frame& frame, double share) {
  Subproblem& problem = frame.problem;
  take_forced_steps(frame);
  const Narrowed& narrowed = narrower_->narrow(problem);
  problem.set_limit(std::min(problem.limit(), static_cast<Length>(narrowed.usable.size() + 1)));
  frame.paths.assign((terrain_.task.by_length ? problem.limit() + 1 : 1) * ring_.words(), 0);
  meter.spend(24 + frame.paths.size() / 4);

  frame.untried.clear();
  const bool worth_caching = problem.limit() > 2;
  if (worth_caching && terrain_.symmetric) find_canonical_key(frame);
  if (!worth_caching || !terrain_.cache.find(key_of(frame), frame.paths)) branch(frame, narrowed);
  frame.to_be_cached = !frame.untried.empty();
  frame.share = share / static_cast<double>(std::max<std::size_t>(frame.untried.size(), 1));
  if (frame.untried.empty()) share_done_ += share;
}

// Unit propagation: where there is no choice, neither narrowing nor the cache can help.
void Explorer::take_forced_steps(Frame& frame) {
  Subproblem& problem = frame.problem;
  for (; problem.limit() > 1; ++frame.length) {
    meter.spend(2);
    Vertex only = no_vertex;
    for (const Vertex next : graph_.neighbours(problem.source())) {
      if (next == problem.target() || (problem.can_use(next) && only != no_vertex)) return;
      if (problem.can_use(next)) only = next;
    }
    if (only == no_vertex) return;
    problem.step_to(only);
  }
}

void Explorer::find_canonical_key(Frame& frame) {
  Subproblem& problem = frame.problem;
  const Mask usable = problem.usable().front();
  meter.spend(64 + 24 * size_of(usable));
  const CanonicalForm form =
      canonical_form(*terrain_.symmetric, usable, Edge{problem.source(), problem.target()});
  frame.canonical_key.assign(form.rows.begin(), form.rows.begin() + graph_.vertex_count());
  frame.canonical_key.push_back(problem.limit());
}

const Word* Explorer::key_of(const Frame& frame) const {
  return terrain_.symmetric ? frame.canonical_key.data() : frame.problem.key();
}

void Explorer::branch(Frame& frame, const Narrowed& narrowed) {
  const Subproblem& problem = frame.problem;
  const auto& twin_class = terrain_.twin_class;
  bool ways_are_counted = false;
  for (const Vertex next : graph_.neighbours(problem.source())) {
    if (next == problem.target()) ring_.increment(paths_of_length(frame, 1));
    if (!problem.can_use(next)) continue;
    if (narrowed.to_target[next] + 1 == problem.limit()) {
      // With no edge to spare only shortest ways are left, and those never meet themselves.
      if (!std::exchange(ways_are_counted, true)) count_shortest_ways(problem, narrowed);
      ring_.add(paths_of_length(frame, problem.limit()), &shortest_ways_[next * ring_.words()]);
      continue;
    }
    meter.spend(1 + frame.untried.size() / 8);
    const auto twin = std::ranges::find(frame.untried, twin_class[next],
                                        [&](Branch other) { return twin_class[other.next]; });
    if (twin == frame.untried.end()) {
      frame.untried.push_back({next, 1});
    } else {
      // Twins are always used lowest first, so that equal subproblems have equal keys.
      *twin = {std::min(twin->next, next), twin->twins + 1};
    }
  }
}

void Explorer::count_shortest_ways(const Subproblem& problem, const Narrowed& narrowed) {
  const std::size_t words = ring_.words();
  shortest_ways_.resize(graph_.vertex_count() * words);
  for (const Vertex vertex : narrowed.usable) {
    Word* const ways = &shortest_ways_[vertex * words];
    std::fill_n(ways, words, 0);
    const Length distance = narrowed.to_target[vertex];
    if (distance == 1) {
      ring_.increment(ways);
      continue;
    }
    meter.spend(1 + graph_.neighbours(vertex).size() * words / 2);
    for (const Vertex next : graph_.neighbours(vertex)) {
      if (problem.can_use(next) && narrowed.to_target[next] + 1 == distance) {
        ring_.add(ways, &shortest_ways_[next * words]);
      }
    }
  }
}

void Explorer::close() {
  const Frame& frame = frames_[--depth_];
  if (frame.to_be_cached) {
    meter.spend(16);
    terrain_.cache.store(key_of(frame), frame.paths);
  }
  if (depth_ == 0) return add_paths(frame, root_.prefixes, found_);
  Frame& parent = frames_[depth_ - 1];
  ring_.add_multiple(paths_of_length(parent, frame.length - parent.length), frame.paths.data(),
                     frame.twins, frame.paths.size() / ring_.words());
}

bool Explorer::donate(std::deque<Root>& agenda) {
  Count prefixes = root_.prefixes;
  for (std::size_t depth = 0; depth < depth_; ++depth) {
    Frame& frame = frames_[depth];
    if (depth > 0) prefixes *= frame.twins;
    if (frame.untried.empty()) continue;
    for (const auto [next, twins] : frame.untried) {
      agenda.push_back(
          {frame.problem, root_.length + frame.length + 1, prefixes * twins, frame.share});
      agenda.back().problem.step_to(next);
    }
    frame.untried.clear();
    // These now miss some of their paths.
    for (std::size_t above = 0; above <= depth; ++above) frames_[above].to_be_cached = false;
    return true;
  }
  return false;
}

ByLength Explorer::paths() const {
  ByLength sum = found_;
  Count prefixes = root_.prefixes;
  for (std::size_t depth = 0; depth < depth_; ++depth) {
    if (depth > 0) prefixes *= frames_[depth].twins;
    add_paths(frames_[depth], prefixes, sum);
  }
  return sum;
}

Word* Explorer::paths_of_length(Frame& frame, Length length) const {
  return &frame.paths[terrain_.task.by_length ? length * ring_.words() : 0];
}

void Explorer::add_paths(const Frame& frame, const Count& prefixes, ByLength& sum) const {
  Length length = terrain_.task.by_length ? root_.length + frame.length : 0;
  for (std::size_t word = 0; word < frame.paths.size(); word += ring_.words()) {
    sum.add(length++, prefixes * ring_.read(&frame.paths[word]));
  }
}

}  // namespace stpaths
