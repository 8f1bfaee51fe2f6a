#include "assess/path_assess.h"

#include "assess/agenda.h"
#include "bound/lower/block_bound.h"
#include "dp/acyclic.h"
#include "schedule/tuning.h"

namespace stpaths {
namespace {

// Grows and shrinks the source tree.
class Expander {
 public:
  // The tree starts as the bead string, with a bound for each bead.
  Expander(const Problem& problem, const AssessQuery& query, BlockBound& bound,
           std::span<const RoundedDown> bounds, Meter& meter)
      : meter_(meter),
        finder_(problem.graph(), meter),
        bound_(bound),
        string_(problem.bead_string().beads()),
        agenda_(make_agenda(query.strategy.value_or(Strategy::lifo), tree_, query.seed)),
        copier_(problem.graph().vertex_count(), meter),
        acyclic_(problem.graph().directed() ? problem.graph().vertex_count() : 0, meter),
        grafted_(problem.graph().vertex_count()),
        source_at_(problem.graph().vertex_count()) {
    graft(std::make_shared<Host>(Host{problem.bidirectional()}), string_.beads(), bounds,
          problem.target(), SourceTree::target);
    deliver(source_at_[problem.source()], 1);
  }

  [[nodiscard]] const SourceTree& tree() const { return tree_; }

  void step() {
    const SourceId id = agenda_->take();
    Node& node = tree_.node(id.node);
    const Count prefixes = tree_.withdraw(id);
    if (deserves_own_host(node)) move_to_own_host(node);
    const Vertex source = node.sources[id.index].vertex;
    const Graph& host = node.host->network.forward;
    // An acyclic block is counted in the time that bounding it would take.
    if (host.directed() &&
        acyclic_.search(host, without(node.block.inner, source), source, node.block.exit)
            .missed_no_path) {
      deliver(node.onward, prefixes * acyclic_.count(host));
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
    const BidirectionalGraph& network = node.host->network;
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
  [[nodiscard]] static bool deserves_own_host(const Node& node) {
    const Graph& host = node.host->network.underlying;
    const Block& block = node.block;
    return volume(host, block.inner) + host.neighbours(block.exit).size() >
           tuning::host_shrinkage * block.edge_count + tuning::cost_of_a_host;
  }

  void move_to_own_host(Node& node) {
    Buffer<Vertex> vertices(node.block.inner.begin(), node.block.inner.end());
    vertices.push_back(node.block.exit);
    const Graph graph = copier_.copy(node.host->network.forward, vertices);
    // source_at_ is free between steps, and serves to look up the new numbers.
    for (Vertex i = 0; i < vertices.size(); ++i) source_at_[vertices[i]].index = i;
    for (Source& source : node.sources) source.vertex = source_at_[source.vertex].index;

    node.host = std::make_shared<Host>(Host{{graph, meter_}, all_vertices(graph.vertex_count())});
    node.block.exit = graph.vertex_count() - 1;
    node.block.inner = std::span(node.host->vertices).first(node.block.exit);
    node.private_vertices = std::vector<Vertex>();
  }

  Meter& meter_;
  BeadFinder finder_;
  BlockBound& bound_;
  BeadString string_;  // A copy, since a step reorders the vertices of a block.
  SourceTree tree_;
  std::unique_ptr<Agenda> agenda_;
  SubgraphCopier copier_;
  AcyclicCounter acyclic_;
  // The entries of the beads that were grafted last, and where prefixes that reach them go.
  VertexSet grafted_;
  Buffer<SourceId> source_at_;
  std::vector<RoundedDown> bounds_;
};

class PathAssess final : public Method {
 public:
  PathAssess(const Problem& problem, const AssessQuery& query, Tally& tally)
      : problem_(problem),
        query_(query),
        tally_(tally),
        meter_(problem.budget()),
        bound_(query.bound.value_or(Bound::orientation), problem.graph(), meter_) {}

  [[nodiscard]] bool finished() const override { return tally_.decided(); }
  [[nodiscard]] double share() const override { return tuning::path_assess_share; }

  // Algorithm 2.
  Work advance(Work allowance) override {
    const Work before = meter_.spent();
    if (problem_.bead_string().beads().empty()) {
      tally_.settle(0, "the bead string");
    } else if (first_bounds_.empty()) {
      first_bounds_ = bound_.raise_along_bead_string(problem_, tally_);
    } else {
      if (!expander_) expander_.emplace(problem_, query_, bound_, first_bounds_, meter_);
      const SourceTree& tree = expander_->tree();
      while (!tree.finished() && !tally_.raise(tree.bound(), "pathAssess") &&
             meter_.spent() - before < allowance) {
        expander_->step();
        tally_.add_steps(1);
      }
      if (tree.finished()) tally_.settle(tree.bound(), "pathAssess");
    }
    return meter_.spent() - before;
  }

 private:
  Problem problem_;
  const AssessQuery& query_;
  Tally& tally_;
  Meter meter_;
  BlockBound bound_;
  Buffer<RoundedDown> first_bounds_;
  std::optional<Expander> expander_;
};

}  // namespace

std::unique_ptr<Method> make_path_assess(const Problem& problem, const AssessQuery& query,
                                         Tally& tally) {
  return std::make_unique<PathAssess>(problem, query, tally);
}

}  // namespace stpaths
