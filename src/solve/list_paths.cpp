#include "enumerate/list.h"
#include "solve/solve.h"

namespace stpaths {

void list_paths(const Graph& graph, const PathQuery& query, const PathVisitor& visit,
                const Budget& budget) {
  list_paths(reduced(pose(prepare(graph), query, budget)), visit);
}

}  // namespace stpaths
