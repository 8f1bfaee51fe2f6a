// Frontier search: Kawahara, Inoue, Iwashita and Minato, "Frontier-based search for enumerating all
// constrained subgraphs with compressed representation" (2017), with the pruning of Kiesel and
// Hecher, "TL;DC" (2023). Its cost depends on the width of the graph, and hardly on the number of
// paths.
#pragma once

#include "count/engine.h"

namespace stpaths {

enum class DecompositionKind {
  path,
  path_with_cliques,  // A near clique is one position, whatever its size.
  tree,
};

std::unique_ptr<Engine> make_frontier(const SizedTask& task, DecompositionKind kind);

}  // namespace stpaths
