#include "count/frontier/program.h"

#include <algorithm>

#include "count/frontier/size_model.h"

namespace stpaths {
namespace {

// Fixing a link halves the tables for as long as its vertices stay on the frontier. Links that
// share no vertex are taken, so that every combination has paths.
std::vector<Op*> links_to_fix(Program& program) {
  struct Candidate {
    Op* link;
    double saving;
    std::array<std::size_t, 2> vertices;
  };
  std::vector<Candidate> candidates;
  std::vector<double> cost_before_leaving(program.site_count());
  std::vector<std::size_t> vertex_in(program.site_count());
  std::size_t vertices = 0;
  for (auto pass = program.passes.rbegin(); pass != program.passes.rend(); ++pass) {
    for (double& cost : cost_before_leaving) cost += states_of(pass->cost);
    for (auto op = pass->ops.rbegin(); op != pass->ops.rend(); ++op) {
      if (op->kind == Op::Kind::leave) {
        cost_before_leaving[op->site] = 0;
        vertex_in[op->site] = vertices++;
      }
      // A link inside a clique is only a correction to its edges, not a set of paths.
      if (op->kind != Op::Kind::link || op->within_clique) continue;
      candidates.push_back({&*op,
                            cost_before_leaving[op->site] + cost_before_leaving[op->other],
                            {vertex_in[op->site], vertex_in[op->other]}});
    }
  }
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::saving);

  std::vector<Op*> links;
  std::vector<bool> taken(vertices);
  for (const auto& [link, saving, ends] : candidates) {
    if (taken[ends[0]] || taken[ends[1]]) continue;
    taken[ends[0]] = taken[ends[1]] = true;
    links.push_back(link);
  }
  return links;
}

void mark_completions(Program& program, unsigned forced_links) {
  std::vector<unsigned> held = {0};  // By table.
  for (Pass& pass : program.passes) {
    if (pass.kind == Pass::Kind::begin) held.push_back(0);
    if (pass.kind == Pass::Kind::join) {
      held[held.size() - 2] += held.back();
      held.pop_back();
      pass.may_complete = held.back() == forced_links;
    }
    for (Op& op : pass.ops) {
      held.back() += op.may_skip ? 0 : 1;
      op.may_complete = held.back() == forced_links;
    }
  }
}

}  // namespace

double Program::cost() const {
  double sum = 0;
  for (const Pass& pass : passes) sum += states_of(pass.cost);
  return sum;
}

bool is_small_monomial(const ByLength& weight) {
  return weight.empty() || (weight.span() == 1 && abs(weight[weight.shortest()]) <= 256);
}

void restrict_to_part(Program& program, Shard shard) {
  if (shard.parts == 1) return;
  unsigned forced_links = 0;
  for (Op* link : links_to_fix(program)) {
    if (shard.parts == 1) break;
    const std::uint32_t without = (shard.parts + 1) / 2;
    if (shard.part <= without) {
      link->forward = link->backward = Skeleton::no_way;
      shard.parts = without;
    } else {
      link->may_skip = false;
      ++forced_links;
      shard = {shard.part - without, shard.parts - without};
    }
  }
  if (shard.part > 1) program.passes.clear();  // There are more parts than links to tell them by.
  mark_completions(program, forced_links);
}

}  // namespace stpaths
