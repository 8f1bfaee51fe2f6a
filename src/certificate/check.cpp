// A path that only goes forward in an order of distinct vertices is simple. One sweep counts those
// paths in exact integers: each vertex hands its numbers on to its later neighbours.
#include "certificate/check.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>

#include "support/text.h"

namespace stpaths {
namespace {

constexpr std::uint32_t unplaced = std::numeric_limits<std::uint32_t>::max();

Vertex vertex_named(const Certificate::Name& name, const VertexNames& names) {
  if (const auto vertex = names.find_id(name.text)) return *vertex;
  throw InvalidCertificate(
      name.line,
      fmt::format("the graph has no vertex {}; {}", in_quotes(name.text),
                  names.find_label(name.text) ? "that is a label, and certificates use ids"
                                              : "is it the same file, read with the same flags?"));
}

struct CheckedOrder {
  std::vector<Vertex> vertices;
  std::vector<std::uint32_t> places;  // Of each vertex of the graph in `vertices`, or `unplaced`.
};

CheckedOrder checked_order(const Certificate& certificate, const Graph& graph,
                           const VertexNames& names, Meter& meter) {
  const Vertex source = vertex_named(certificate.source, names);
  const Vertex target = vertex_named(certificate.target, names);
  std::vector<bool> avoided(graph.vertex_count());
  for (const auto& name : certificate.avoid) avoided[vertex_named(name, names)] = true;

  CheckedOrder order{{}, std::vector<std::uint32_t>(graph.vertex_count(), unplaced)};
  for (const auto& name : certificate.order) {
    meter.spend(16);
    const Vertex vertex = vertex_named(name, names);
    if (avoided[vertex] || order.places[vertex] != unplaced) {
      throw InvalidCertificate(name.line,
                               fmt::format("{} is in the order {}", in_quotes(name.text),
                                           avoided[vertex] ? "but is to be avoided" : "twice"));
    }
    order.places[vertex] = static_cast<std::uint32_t>(order.vertices.size());
    order.vertices.push_back(vertex);
  }
  if (order.vertices.empty() || order.vertices.front() != source) {
    throw InvalidCertificate(certificate.source.line, "the order does not start with the source");
  }
  if (order.vertices.back() != target) {
    throw InvalidCertificate(certificate.target.line, "the order does not end with the target");
  }
  return order;
}

// For each place, the fewest forward edges to the last one, or `unplaced` if none lead there.
std::vector<std::uint32_t> edges_to_go(const CheckedOrder& order, const Graph& graph,
                                       Meter& meter) {
  std::vector<std::uint32_t> to_go(order.vertices.size(), unplaced);
  to_go.back() = 0;
  for (std::size_t place = to_go.size() - 1; place-- > 0;) {
    for (const Vertex head : graph.neighbours(order.vertices[place])) {
      meter.spend(1);
      const std::uint32_t later = order.places[head];
      if (later == unplaced || later <= place || to_go[later] == unplaced) continue;
      to_go[place] = std::min(to_go[place], to_go[later] + 1);
    }
  }
  return to_go;
}

// The forward paths within the claim's lengths. Exact if there are fewer than the threshold.
Count forward_paths(const Certificate& claim, const CheckedOrder& order, const Graph& graph,
                    Meter& meter) {
  const std::size_t last = order.vertices.size() - 1;
  const bool has_maximum = claim.max_length && *claim.max_length < last;
  const std::vector<std::uint32_t> to_go = edges_to_go(order, graph, meter);

  // For each place, the paths from the source by length.
  std::vector<std::map<std::uint64_t, Count>> paths(last + 1);
  paths[0][0] = 1;
  for (std::size_t place = 0; place < last; ++place) {
    for (const Vertex head : graph.neighbours(order.vertices[place])) {
      meter.spend(1);
      const std::uint32_t later = order.places[head];
      if (later == unplaced || later <= place || to_go[later] == unplaced) continue;
      // Without a maximum, lengths that are sure to reach the minimum need not be told apart. So
      // with no limits at all, every length is kept as 0.
      const std::uint64_t enough =
          claim.min_length - std::min<std::uint64_t>(claim.min_length, to_go[later]);
      for (const auto& [length, count] : paths[place]) {
        if (has_maximum && length + 1 + to_go[later] > *claim.max_length) break;
        meter.spend(4 + mpz_size(count.get_mpz_t()) / 4);
        Count& sum = paths[later][has_maximum ? length + 1 : std::min(length + 1, enough)];
        sum += count;
        if (sum > claim.threshold) sum = claim.threshold;
      }
    }
    paths[place].clear();
  }

  Count total = 0;
  for (const auto& [length, count] : paths[last]) {
    if (length >= claim.min_length) total += count;
  }
  return total;
}

}  // namespace

void check_certificate(const Certificate& certificate, const Graph& graph, const VertexNames& names,
                       Meter& meter) {
  if (certificate.direction != graph.direction()) {
    throw InvalidCertificate(
        certificate.direction_line,
        fmt::format("the claim is about {0} paths, but the graph was read as {1}; try --{0}",
                    graph.directed() ? "undirected" : "directed",
                    graph.directed() ? "directed" : "undirected"));
  }
  const CheckedOrder order = checked_order(certificate, graph, names, meter);
  const Count proven = forward_paths(certificate, order, graph, meter);
  if (proven >= certificate.threshold) return;
  const std::string digits = proven.get_str();
  throw InvalidCertificate(
      certificate.threshold_line,
      fmt::format(
          "the order proves fewer paths than the threshold: {}",
          digits.size() <= 40 ? digits : fmt::format("a number of {} digits", digits.size())));
}

}  // namespace stpaths
