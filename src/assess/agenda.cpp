#include "assess/agenda.h"

#include <algorithm>
#include <queue>
#include <random>

namespace stpaths {
namespace {

// The newest block goes first, so every prefix has been delivered to a source before its turn.
// The paper leaves the order within a block open. Taking the largest contribution compounds
// multiplicities along the current branch, which makes even a weak bound grow exponentially.
class LifoAgenda final : public Agenda {
 public:
  explicit LifoAgenda(const SourceTree& tree) : tree_(tree) {}

  void node_added(NodeId id) override { stack_.push_back(id); }

  SourceId take() override {
    const NodeId id = stack_.back();
    const Node& node = tree_.node(id);
    if (node.open_sources == 1) stack_.pop_back();
    const auto largest = std::ranges::max_element(node.sources, {}, &Source::contribution);
    return {id, static_cast<std::uint32_t>(largest - node.sources.begin())};
  }

  [[nodiscard]] bool depth_first() const override { return true; }

 private:
  const SourceTree& tree_;
  std::vector<NodeId> stack_;
};

class RandomAgenda final : public Agenda {
 public:
  explicit RandomAgenda(std::uint64_t seed) : random_(seed) {}

  void source_opened(SourceId id) override { open_.push_back(id); }

  SourceId take() override {
    std::swap(open_[random_() % open_.size()], open_.back());
    const SourceId id = open_.back();
    open_.pop_back();
    return id;
  }

 private:
  std::mt19937_64 random_;
  std::vector<SourceId> open_;
};

// The source whose block has the highest priority; among equals, the newest.
class PriorityAgenda final : public Agenda {
 public:
  PriorityAgenda(Strategy strategy, const SourceTree& tree) : strategy_(strategy), tree_(tree) {}

  void source_opened(SourceId id) override {
    open_.push({priority(tree_.node(id.node)), ++opened_, id});
  }

  SourceId take() override {
    const SourceId id = open_.top().id;
    open_.pop();
    return id;
  }

 private:
  struct Item {
    RoundedDown priority;
    std::uint64_t arrival;
    SourceId id;

    bool operator<(const Item& other) const {
      return std::tie(priority, arrival) < std::tie(other.priority, other.arrival);
    }
  };

  [[nodiscard]] RoundedDown priority(const Node& node) const {
    if (strategy_ == Strategy::max_ancestor) return node.ancestor_product;
    const std::uint64_t size = node.block.inner.size();
    return RoundedDown(strategy_ == Strategy::biggest ? size : ~size);
  }

  Strategy strategy_;
  const SourceTree& tree_;
  std::priority_queue<Item> open_;
  std::uint64_t opened_ = 0;
};

}  // namespace

std::unique_ptr<Agenda> make_agenda(Strategy strategy, const SourceTree& tree, std::uint64_t seed) {
  if (strategy == Strategy::lifo) return std::make_unique<LifoAgenda>(tree);
  if (strategy == Strategy::random) return std::make_unique<RandomAgenda>(seed);
  return std::make_unique<PriorityAgenda>(strategy, tree);
}

}  // namespace stpaths
