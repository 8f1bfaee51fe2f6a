// The compiler's last step: gives each vertex a slot and each clique a pool.
#include "count/frontier/compiler.h"

namespace stpaths {
namespace {

// Going backwards, a vertex appears where it leaves the frontier, and every vertex that it ever
// shares a table with has either appeared by then or will appear while it is there.
class SiteChooser {
 public:
  explicit SiteChooser(const Outline& outline)
      : vertex_count_(outline.skeleton.vertex_count),
        numbers_(vertex_count_ + outline.skeleton.cliques.size(), no_site) {
    if (!outline.ends) return;
    numbers_[outline.ends->from] = source_slot;
    numbers_[outline.ends->to] = target_slot;
    reserved_ = bit(source_slot) | bit(target_slot);
  }

  [[nodiscard]] Site slot_count() const { return count(ever_.slots | reserved_); }
  [[nodiscard]] Site pool_count() const { return count(ever_.pools); }

  [[nodiscard]] Site site_of(Vertex holder) const {
    return numbers_[holder] + (holder < vertex_count_ ? 0 : slot_count() + 1);
  }

  void appear(Vertex holder) {
    if (numbers_[holder] == no_site) {
      const Mask taken = holder < vertex_count_ ? taken_.slots | reserved_ : taken_.pools;
      numbers_[holder] = std::min(static_cast<Site>(std::countr_one(taken)), mask_size - 1);
    }
    set_of(taken_, holder) |= bit(numbers_[holder]);
    set_of(ever_, holder) |= bit(numbers_[holder]);
  }

  void vanish(Vertex holder) { set_of(taken_, holder) &= ~bit(numbers_[holder]); }

  void keep_only(const std::vector<Vertex>& vertices) {
    taken_ = {};
    for (const Vertex vertex : vertices) appear(vertex);
  }

 private:
  struct Taken {
    Mask slots = 0;
    Mask pools = 0;
  };

  static Site count(Mask set) { return static_cast<Site>(std::bit_width(set)); }

  Mask& set_of(Taken& taken, Vertex holder) const {
    return holder < vertex_count_ ? taken.slots : taken.pools;
  }

  Vertex vertex_count_;
  std::vector<Site> numbers_;
  Mask reserved_ = 0;
  Taken taken_;
  Taken ever_;
};

}  // namespace

bool Compiler::assign_sites() {
  SiteChooser chooser(outline_);
  std::vector<std::size_t> joins;
  for (std::size_t index = program_.passes.size(); index-- > 0;) {
    const Pass& pass = program_.passes[index];
    if (pass.kind == Pass::Kind::join) chooser.keep_only(notes_[joins.emplace_back(index)].branch);
    if (pass.kind == Pass::Kind::begin) {
      chooser.keep_only(notes_[joins.back()].aside);
      joins.pop_back();
    }
    for (const Op& op : pass.ops) chooser.appear(op.site);
    for (const Vertex holder : notes_[index].arriving) chooser.vanish(holder);
  }
  program_.slot_count = chooser.slot_count();
  program_.pool_count = chooser.pool_count();
  if (program_.site_count() > most_sites || program_.pool_count > most_pools) return false;

  std::vector<Mask> live = {0};  // By table.
  for (Pass& pass : program_.passes) {
    if (pass.kind == Pass::Kind::begin) live.push_back(0);
    if (pass.kind == Pass::Kind::join) {
      live[live.size() - 2] |= live.back();
      live.pop_back();
    }
    for (Op& op : pass.ops) {
      pass.touched |= bit(op.site = chooser.site_of(op.site));
      if (op.other != no_site) pass.touched |= bit(op.other = chooser.site_of(op.other));
    }
    live.back() |= pass.touched;
    for (const Op& op : pass.ops) {
      if (op.kind == Op::Kind::leave || op.kind == Op::Kind::pair_up) live.back() &= ~bit(op.site);
    }
    pass.live = live.back();
  }
  return true;
}

}  // namespace stpaths
