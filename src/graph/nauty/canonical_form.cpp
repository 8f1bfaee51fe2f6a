#include "graph/nauty/canonical_form.h"

// These select the variant of the library that has one word a row, and static thread-local memory.
#define WORDSIZE 64
#define MAXN WORDSIZE
#define _Thread_local thread_local  // NOLINT: the header is written for C.
#include <nauty/nauty.h>

namespace stpaths {

CanonicalForm canonical_form(const MaskGraph& graph, Mask vertices, std::optional<Edge> ends) {
  std::array<Vertex, mask_size> members{};
  std::array<unsigned, mask_size> number_of{};
  unsigned count = 0;
  const auto enlist = [&](Vertex vertex) {
    number_of[vertex] = count;
    members[count++] = vertex;
  };
  const Mask end_set = ends ? bit(ends->from) | bit(ends->to) : 0;
  if (ends) enlist(ends->from);
  if (ends) enlist(ends->to);
  for (Mask rest = vertices & ~end_set; rest != 0;) enlist(take_lowest(rest));

  // nauty numbers bits from the top. A 0 in `continues` closes a class of vertices that may be
  // swapped.
  std::array<setword, mask_size> rows{};
  std::array<int, mask_size> labels{};
  std::array<int, mask_size> continues{};
  for (unsigned number = 0; number < count; ++number) {
    for (Mask heads = graph.successors_of(members[number]) & (vertices | end_set); heads != 0;) {
      rows[number] |= bit(mask_size - 1 - number_of[take_lowest(heads)]);
    }
    labels[number] = static_cast<int>(number);
    continues[number] = number >= size_of(end_set) && number + 1 < count ? 1 : 0;
  }

  DEFAULTOPTIONS_GRAPH(options);
  options.getcanon = TRUE;
  options.defaultptn = FALSE;
  statsblk statistics;
  std::array<int, mask_size> orbits{};
  CanonicalForm form{};
  densenauty(rows.data(), labels.data(), continues.data(), orbits.data(), &options, &statistics, 1,
             static_cast<int>(count), form.rows.data());
  form.automorphisms = statistics.grpsize1;
  for (int power = 0; power < statistics.grpsize2; ++power) form.automorphisms *= 10;
  return form;
}

}  // namespace stpaths
