#include "count/frontier/compiler.h"

#include "count/frontier/size_model.h"

namespace stpaths {
namespace {

// States are merged only between passes. More links in one save lookups, but merge later.
constexpr std::size_t most_choices_in_pass = 4;

}  // namespace

Compiler::Compiler(const Outline& outline, Meter& meter)
    : outline_(outline),
      meter_(meter),
      program_{.passes = {Pass()}},
      notes_(1),
      tables_(1),
      link_added_(outline.skeleton.links.size()),
      arrived_(outline.skeleton.vertex_count) {}

void Compiler::visit(Vertex vertex) {
  if (too_wide_) return;
  const auto& links = outline_.links_at[vertex];
  const auto is_new = [&](std::uint32_t id) { return !link_added_[id]; };
  if (choices_in_pass_ + static_cast<std::size_t>(std::ranges::count_if(links, is_new)) >
      most_choices_in_pass) {
    end_pass();
  }
  if (links.empty()) {
    arrive(vertex);
    settle(vertex);
  }
  // Links that stay within the frontier come first, while the table is smallest.
  for (const bool widens : {false, true}) {
    for (const std::uint32_t id : links) {
      const auto& link = outline_.skeleton.links[id];
      const Vertex other = link.from == vertex ? link.to : link.from;
      if (is_new(id) && (widens || tables_.back().links_behind.contains(other))) add_link(id);
    }
  }
}

void Compiler::add_link(std::uint32_t id) {
  const auto& [from, to, forward, backward] = outline_.skeleton.links[id];
  const auto& weights = outline_.skeleton.weights;
  if (choices_in_pass_ >= most_choices_in_pass) end_pass();
  link_added_[id] = true;
  arrive(from);
  arrive(to);
  const std::uint32_t clique = outline_.clique_of[from];
  add({.kind = Op::Kind::link,
       .site = from,
       .other = to,
       .forward = forward,
       .backward = backward,
       .link = id,
       .within_clique = clique != Outline::no_clique && clique == outline_.clique_of[to]});
  const bool small = is_small_monomial(weights[forward]) && is_small_monomial(weights[backward]);
  choices_in_pass_ += small ? 1 : most_choices_in_pass;
  for (const Vertex vertex : {from, to}) ++tables_.back().links_behind[vertex];
  for (const Vertex vertex : {from, to}) settle(vertex);
}

void Compiler::arrive(Vertex vertex) {
  Table& table = tables_.back();
  if (!table.links_behind.emplace(vertex, 0).second) return;
  too_wide_ = too_wide_ || table.links_behind.size() > most_sites;
  notes_.back().arriving.push_back(vertex);
  if (outline_.is_end(vertex) && !arrived_[vertex]) {
    const bool is_source = vertex == outline_.ends->from;
    add({.kind = is_source ? Op::Kind::start : Op::Kind::finish, .site = vertex});
    table.started |= bit(is_source ? source_slot : target_slot);
  }
  arrived_[vertex] = true;
}

void Compiler::settle(Vertex vertex) {
  auto& frontier = tables_.back().links_behind;
  const std::size_t ahead = outline_.links_at[vertex].size() - frontier.at(vertex);
  const std::uint32_t clique = outline_.clique_of[vertex];
  const bool in_clique = clique != Outline::no_clique;
  if (ahead == 1 && frontier.at(vertex) > 1 && outline_.ends && !outline_.is_end(vertex) &&
      !in_clique) {
    add({.kind = Op::Kind::seal, .site = vertex});
  }
  if (ahead > 0) return;

  frontier.erase(vertex);
  add({.kind = Op::Kind::leave, .site = vertex, .other = in_clique ? pool_of(clique) : no_site});
  if (!in_clique) return;
  if (!members_behind_.contains(clique)) notes_.back().arriving.push_back(pool_of(clique));
  if (++members_behind_[clique] == outline_.linked_members[clique].size()) close_pool(clique);
}

void Compiler::close_pool(std::uint32_t clique) {
  const std::size_t linked = outline_.linked_members[clique].size();
  const auto unlinked = static_cast<Vertex>(outline_.skeleton.cliques[clique].size() - linked);
  const auto add_alone = [&](Op::Kind kind) {
    end_pass();
    add({.kind = kind, .site = pool_of(clique), .unlinked = unlinked});
    choices_in_pass_ = most_choices_in_pass;
  };
  if (!outline_.ends) add_alone(Op::Kind::stop_in_pool);
  add_alone(Op::Kind::absorb);
  // A member has at most one end that comes from outside, and the path has two more of its own.
  for (std::size_t pairs = linked / 2 + 1; pairs > 0; --pairs) {
    members_behind_[clique] = pairs;
    add_alone(Op::Kind::pair_up);
  }
  members_behind_.erase(clique);
  end_pass();
}

void Compiler::begin_branch() {
  end_pass();
  tables_.emplace_back();
  program_.passes.back().kind = Pass::Kind::begin;
  end_pass();
}

void Compiler::join_branch() {
  end_pass();
  const int branch_size = table_size();
  const Table branch = std::move(tables_.back());
  tables_.pop_back();
  Table& table = tables_.back();
  Pass& pass = program_.passes.back();
  Notes& notes = notes_.back();
  pass.kind = Pass::Kind::join;
  pass.cost = branch_size + table_size();
  for (const auto& [vertex, links] : table.links_behind) notes.aside.push_back(vertex);
  for (const auto& [vertex, links] : branch.links_behind) {
    notes.branch.push_back(vertex);
    // Many pairs of states clash at a vertex that both have, and are never looked at.
    if (table.links_behind.contains(vertex)) pass.cost -= size_of_a_bit / 3;
    table.links_behind[vertex] += links;
  }
  table.started |= branch.started;
  too_wide_ = too_wide_ || table.links_behind.size() > most_sites;
  const std::vector<Vertex> changed = notes.branch;
  end_pass();
  for (const Vertex vertex : changed) settle(vertex);
}

void Compiler::add(const Op& op) {
  meter_.spend(32);
  program_.passes.back().ops.push_back(op);
}

void Compiler::end_pass() {
  Pass& pass = program_.passes.back();
  if (pass.kind == Pass::Kind::apply && pass.ops.empty()) return;
  pass.size = table_size();
  pass.cost = std::max(pass.cost, pass.size);
  if (outline_.ends) {
    pass.unstarted = (bit(source_slot) | bit(target_slot)) & ~tables_.back().started;
  }
  program_.passes.emplace_back();
  notes_.emplace_back();
  choices_in_pass_ = 0;
}

int Compiler::table_size() const {
  int size = 0;
  for (const auto& [vertex, links] : tables_.back().links_behind) size += vertex_size(links);
  for (const auto& [clique, members] : members_behind_) size += pool_size(members);
  meter_.spend(tables_.back().links_behind.size());
  return size;
}

Vertex Compiler::pool_of(std::uint32_t clique) const {
  return outline_.skeleton.vertex_count + clique;
}

std::optional<Program> Compiler::finish() {
  for (std::uint32_t clique = 0; clique < outline_.linked_members.size(); ++clique) {
    if (!outline_.linked_members[clique].empty()) continue;
    notes_.back().arriving.push_back(pool_of(clique));
    close_pool(clique);
  }
  end_pass();
  program_.passes.pop_back();
  if (too_wide_ || !assign_sites()) return std::nullopt;
  return std::move(program_);
}

}  // namespace stpaths
