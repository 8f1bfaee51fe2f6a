#include "assess/path_assess.h"

#include "assess/agenda.h"
#include "assess/portfolio.h"
#include "assess/source_tree.h"
#include "bound/block_bound.h"
#include "count/acyclic.h"
#include "graph/subgraph.h"
#include "reduce/beads.h"

namespace stpaths {
namespace {

std::unique_ptr<BlockBound> make_bound(Bound bound, const Graph& graph, Meter& meter) {
  if (bound == Bound::cyclomatic) return std::make_unique<CyclomaticBound>();
  return make_orientation_bound(graph, meter);
}

// Most runs end here, with the product of the bounds along the first bead string. Leaves each
// bead's bound in `bounds`, and returns whether the threshold is reached.
bool bound_bead_string(const Network& network, std::span<const Bead> beads, BlockBound& bound,
                       std::span<RoundedDown> bounds, Tally& tally) {
  for (int attempt = 0; attempt < bound.attempt_count(); ++attempt) {
    RoundedDown product(1);
    for (std::size_t i = 0; i < beads.size(); ++i) {
      if (!beads[i].is_bridge()) bound.raise(network, beads[i], attempt, bounds.subspan(i, 1));
      product = product * bounds[i];
    }
    if (tally.raise(product.to_count())) return true;
  }
  return false;
}

// Grows and shrinks the source tree.
class Expander {
 public:
  Expander(const Graph& graph, const PathAssessOptions& options, BeadFinder& finder,
           BlockBound& bound, Meter& meter)
      : meter_(meter),
        finder_(finder),
        bound_(bound),
        agenda_(make_agenda(options.strategy, tree_, options.seed)),
        copier_(graph.vertex_count(), meter),
        grafted_(graph.vertex_count()),
        source_at_(graph.vertex_count()) {
    if (graph.directed()) acyclic_.emplace(graph.vertex_count(), meter);
    if (options.counts_exactly) small_.emplace(meter);
  }

  [[nodiscard]] const SourceTree& tree() const { return tree_; }

  void plant(const std::shared_ptr<Host>& host, std::span<const Bead> beads,
             std::span<const RoundedDown> bounds) {
    const Vertex source = beads.front().entries().front();
    graft(host, beads, bounds, beads.back().exit, SourceTree::target);
    deliver(source_at_[source], 1);
  }

  void step() {
    const SourceId id = agenda_->take();
    Node& node = tree_.node(id.node);
    const Count prefixes = tree_.withdraw(id);
    if (deserves_own_host(node)) move_to_own_host(node);
    const Vertex source = node.sources[id.index].vertex;
    if (const auto paths = count_exactly(node, source)) {
      deliver(node.onward, prefixes * *paths);
    } else {
      explode(node, source, prefixes);
    }
    tree_.remove_if_spent(id.node);
  }

 private:
  void deliver(SourceId id, const Count& prefixes) {
    meter_.spend(1 + mpz_size(tree_.bound().get_mpz_t()));
    if (tree_.deliver(id, prefixes)) agenda_->source_opened(id);
  }

  // Algorithm 1: every prefix that ends at the source goes on to each of its neighbours, in what is
  // left of the block without it.
  void explode(const Node& node, Vertex source, const Count& prefixes) {
    const Network& network = node.host->network;
    const auto neighbours = network.forward.neighbours(source);
    const auto beads =
        finder_.split(network, without(node.block.inner, source), neighbours, node.block.exit);

    bounds_.clear();
    for (const Bead& bead : beads) {
      bounds_.resize(bounds_.size() + bead.entry_count, RoundedDown(1));
      if (!bead.is_bridge()) {
        bound_.raise(network, bead, 0, std::span(bounds_).last(bead.entry_count));
      }
    }
    graft(node.host, beads, bounds_, node.block.exit, node.onward);
    for (const Vertex next : neighbours) {
      if (grafted_.contains(next)) deliver(source_at_[next], prefixes);
    }
  }

  // Hangs the beads, which lead to `root`, below `onward`. `bounds` has one value for each entry.
  void graft(const std::shared_ptr<Host>& host, std::span<const Bead> beads,
             std::span<const RoundedDown> bounds, Vertex root, SourceId onward) {
    grafted_.assign({&root, 1});
    source_at_[root] = onward;
    for (auto bead = beads.rbegin(); bead != beads.rend(); ++bead) {
      meter_.spend(bead->entry_count);
      for (const Vertex entry : bead->entries()) grafted_.insert(entry);
      if (bead->is_bridge()) {
        // There is one way across, so prefixes skip straight to the other side.
        source_at_[bead->inner.front()] = source_at_[bead->exit];
      } else {
        add_node(host, *bead, bounds.last(bead->entry_count));
      }
      bounds = bounds.first(bounds.size() - bead->entry_count);
    }
  }

  void add_node(const std::shared_ptr<Host>& host, const Bead& bead,
                std::span<const RoundedDown> bounds) {
    const NodeId id = tree_.add_node(source_at_[bead.exit]);
    Node& node = tree_.node(id);
    node.host = host;
    node.block = bead;
    if (!agenda_->depth_first()) {
      node.private_vertices.assign(bead.inner.begin(), bead.inner.end());
      node.block.inner = node.private_vertices;
    }
    for (std::uint32_t index = 0; index < bead.entry_count; ++index) {
      node.sources.push_back({bead.entries()[index], bounds[index]});
      source_at_[bead.entries()[index]] = {id, index};
    }
    agenda_->node_added(id);
  }

  // A search of a block reads whole rows of its host, most of which may lead elsewhere. Copying
  // only when that shrinks them severalfold keeps the copies along one branch linear in total.
  [[nodiscard]] bool deserves_own_host(const Node& node) const {
    const Graph& host = node.host->network.underlying;
    const Block& block = node.block;
    constexpr Vertex small = SmallGraphCounter::max_vertices;
    if (small_ && block.inner.size() < small && host.vertex_count() > small) return true;
    constexpr EdgeIndex cost_of_a_copy = 256;
    return volume(host, block.inner) + host.neighbours(block.exit).size() >
           4 * block.edge_count + cost_of_a_copy;
  }

  void move_to_own_host(Node& node) {
    Buffer<Vertex> vertices(node.block.inner.begin(), node.block.inner.end());
    vertices.push_back(node.block.exit);
    const Graph graph = copier_.copy(node.host->network.forward, vertices);
    // source_at_ is free between steps, and serves to look up the new numbers.
    for (Vertex i = 0; i < vertices.size(); ++i) source_at_[vertices[i]].index = i;
    for (Source& source : node.sources) source.vertex = source_at_[source.vertex].index;

    node.host = std::make_shared<Host>(graph, meter_);
    node.block.exit = graph.vertex_count() - 1;
    node.block.inner = std::span(node.host->vertices).first(node.block.exit);
    node.private_vertices = std::vector<Vertex>();
  }

  std::optional<Count> count_exactly(const Node& node, Vertex source) {
    const Graph& graph = node.host->network.forward;
    if (small_ && graph.vertex_count() <= SmallGraphCounter::max_vertices) {
      auto& masks = node.host->masks;
      if (!masks) masks = small_->prepare(graph);
      if (const auto paths = small_->count(*masks, node.block.inner, source, node.block.exit)) {
        return Count(*paths);
      }
    }
    const Block& block = node.block;
    if (acyclic_ &&
        acyclic_->sweep(graph, without(block.inner, source), source, block.exit).missed_no_path) {
      return acyclic_->count(graph);
    }
    return std::nullopt;
  }

  Meter& meter_;
  BeadFinder& finder_;
  BlockBound& bound_;
  SourceTree tree_;
  std::unique_ptr<Agenda> agenda_;
  SubgraphCopier copier_;
  std::optional<AcyclicCounter> acyclic_;
  std::optional<SmallGraphCounter> small_;
  // The entries of the beads that were grafted last, and where prefixes that reach them go.
  VertexSet grafted_;
  Buffer<SourceId> source_at_;
  std::vector<RoundedDown> bounds_;
};

// The other methods of `auto`, which get their turns between steps.
class Rivals {
 public:
  Rivals(const Instance& instance, const PathAssessOptions& options, Meter& meter)
      : task_{.graph = instance.graph,
              .ends = Edge{instance.source, instance.target},
              .seed = options.seed,
              .budget = options.budget},
        meter_(meter),
        began_(meter.spent()) {}

  // Returns whether they decided the query.
  bool catch_up(Tally& tally) {
    // Small graphs are done before then. Later, pathAssess seldom beats the others.
    constexpr double head_start = 1 << 15;
    constexpr double own_share = 0.25;
    const double clock = (static_cast<double>(meter_.spent() - began_) - head_start) / own_share;
    if (clock < 0 && task_.graph.edge_count() < 512) return false;
    if (!portfolio_) portfolio_.emplace(reduced_task(task_, meter_));
    while (!tally.decided() && (portfolio_->due_at() < clock || !portfolio_->capped())) {
      portfolio_->take_turn(tally);
    }
    return tally.decided();
  }

 private:
  Task task_;
  Meter& meter_;
  Work began_;
  std::optional<Portfolio> portfolio_;
};

}  // namespace

void path_assess(const Instance& instance, const PathAssessOptions& options, Tally& tally,
                 Meter& meter) {
  const auto& [graph, source, target] = instance;
  const auto host = std::make_shared<Host>(graph, meter);
  BeadFinder finder(graph, meter);
  const auto beads = finder.string(host->network, without(host->vertices, target), source, target);
  tally.begin("the bead string");
  if (beads.empty()) return tally.settle(0);

  tally.begin(options.bound == Bound::cyclomatic ? "the cyclomatic bound"
                                                 : "the orientation bound");
  const auto bound = make_bound(options.bound, graph, meter);
  Buffer<RoundedDown> bounds(beads.size(), RoundedDown(1));
  if (bound_bead_string(host->network, beads, *bound, bounds, tally)) return;

  std::optional<Rivals> rivals;
  if (options.counts_exactly) rivals.emplace(instance, options, meter);
  Expander expander(graph, options, finder, *bound, meter);
  expander.plant(host, beads, bounds);
  while (!expander.tree().finished()) {
    if (rivals && rivals->catch_up(tally)) return;
    tally.begin("pathAssess");
    if (tally.raise(expander.tree().bound())) return;
    expander.step();
    tally.add_steps(1);
  }
  tally.begin("pathAssess");
  tally.settle(expander.tree().bound());
}

}  // namespace stpaths
