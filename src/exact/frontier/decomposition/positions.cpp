// The builder's last step: gives each vertex a slot and each clique an anchor.
#include "exact/frontier/decomposition/builder.h"

namespace stpaths::frontier {
namespace {

// Going backwards, a vertex appears where it leaves the frontier, and every vertex that it ever
// shares a table with has either appeared by then or will appear while it is there.
class PositionChooser {
 public:
  explicit PositionChooser(const IndexedKernel& kernel)
      : vertex_count_(kernel.vertex_count),
        numbers_(vertex_count_ + kernel.cliques.size(), no_position) {
    if (!kernel.ends) return;
    numbers_[kernel.ends->from] = source_slot;
    numbers_[kernel.ends->to] = target_slot;
    reserved_ = bit(source_slot) | bit(target_slot);
  }

  [[nodiscard]] Position slot_count() const { return count(ever_[0] | reserved_); }
  [[nodiscard]] Position clique_count() const { return count(ever_[1]); }

  [[nodiscard]] Position position_of(Vertex holder) const {
    return numbers_[holder] + (holder < vertex_count_ ? 0 : slot_count() + 1);
  }

  void appear(Vertex holder) {
    if (numbers_[holder] == no_position) {
      const Mask taken = holder < vertex_count_ ? taken_[0] | reserved_ : taken_[1];
      numbers_[holder] = std::min(static_cast<Position>(std::countr_one(taken)), mask_size - 1);
    }
    taken_[kind_of(holder)] |= bit(numbers_[holder]);
    ever_[kind_of(holder)] |= bit(numbers_[holder]);
  }

  void vanish(Vertex holder) { taken_[kind_of(holder)] &= ~bit(numbers_[holder]); }

  void keep_only(const std::vector<Vertex>& vertices) {
    taken_ = {};
    for (const Vertex vertex : vertices) appear(vertex);
  }

 private:
  static Position count(Mask set) { return static_cast<Position>(std::bit_width(set)); }

  [[nodiscard]] std::size_t kind_of(Vertex holder) const { return holder < vertex_count_ ? 0 : 1; }

  Vertex vertex_count_;
  std::vector<Position> numbers_;
  Mask reserved_ = 0;
  std::array<Mask, 2> taken_{};  // The slots, and the anchors of cliques.
  std::array<Mask, 2> ever_{};
};

}  // namespace

bool Builder::assign_positions() {
  PositionChooser chooser(kernel_);
  std::vector<std::size_t> joins;
  for (std::size_t index = decomposition_.nodes.size(); index-- > 0;) {
    const Node& node = decomposition_.nodes[index];
    if (node.kind == Node::Kind::join) chooser.keep_only(notes_[joins.emplace_back(index)].branch);
    if (node.kind == Node::Kind::leaf) {
      chooser.keep_only(notes_[joins.back()].aside);
      joins.pop_back();
    }
    for (const Op& op : node.ops) chooser.appear(op.position);
    for (const Vertex holder : notes_[index].introduced) chooser.vanish(holder);
  }
  decomposition_.slot_count = chooser.slot_count();
  decomposition_.clique_count = chooser.clique_count();
  if (decomposition_.position_count() > most_positions ||
      decomposition_.clique_count > most_open_cliques) {
    return false;
  }

  std::vector<Mask> live = {0};  // By table.
  for (Node& node : decomposition_.nodes) {
    if (node.kind == Node::Kind::leaf) live.push_back(0);
    if (node.kind == Node::Kind::join) {
      live[live.size() - 2] |= live.back();
      live.pop_back();
    }
    for (Op& op : node.ops) {
      node.touched |= bit(op.position = chooser.position_of(op.position));
      if (op.other != no_position) node.touched |= bit(op.other = chooser.position_of(op.other));
    }
    live.back() |= node.touched;
    for (const Op& op : node.ops) {
      const bool frees = op.kind == Op::Kind::forget || op.kind == Op::Kind::pair_up;
      if (frees) live.back() &= ~bit(op.position);
    }
    node.live = live.back();
  }
  return true;
}

}  // namespace stpaths::frontier
