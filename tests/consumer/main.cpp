#include <stpaths/paths.h>
#include <stpaths/read.h>

#include <iostream>

int main() {
  const stpaths::LoadedGraph loaded = stpaths::read_graph("-");
  const stpaths::Edge ends{loaded.names.at("1"), loaded.names.at("25")};
  std::cout << *stpaths::count_paths(loaded.graph, {.ends = ends}).count << '\n';
}
