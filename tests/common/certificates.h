// What the certificate tests and the fuzzer share.
#pragma once

#include "certificate/check.h"
#include "certificate/format.h"
#include "common/brute_force.h"
#include "graph/names.h"

namespace stpaths::testing {

// "0", "1", and so on.
inline VertexNames numbered(const Graph& graph) {
  return VertexNames(VertexNames::Table{.id_count = graph.vertex_count()});
}

inline bool verifies(const Certificate& certificate, const Graph& graph) {
  Meter meter({});
  try {
    check_certificate(certificate, graph, numbered(graph), meter);
    return true;
  } catch (const InvalidCertificate&) {
    return false;
  }
}

inline Constraints constraints_of(const Certificate& claim, const VertexNames& names) {
  Constraints constraints{claim.min_length, claim.max_length};
  for (const auto& name : claim.avoid) constraints.avoid.push_back(names.at(name.text));
  return constraints;
}

// By brute force.
inline bool is_true(const Certificate& claim, const Graph& graph) {
  const VertexNames names = numbered(graph);
  const auto known = [&](const Certificate::Name& name) {
    return names.find(name.text).has_value();
  };
  if (claim.direction != graph.direction() || !known(claim.source) || !known(claim.target) ||
      !std::ranges::all_of(claim.avoid, known)) {
    return false;
  }
  const Edge ends{names.at(claim.source.text), names.at(claim.target.text)};
  return total(brute_force(graph, ends, constraints_of(claim, names))) >= claim.threshold;
}

}  // namespace stpaths::testing
