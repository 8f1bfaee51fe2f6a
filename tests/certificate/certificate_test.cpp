#include <gtest/gtest.h>

#include "common/certificates.h"
#include "common/graphs.h"
#include "io/input_error.h"

namespace stpaths::testing {
namespace {

Certificate certificate_of(const Graph& graph, std::span<const Vertex> order,
                           const Constraints& constraints = {}) {
  Certificate certificate{.direction = graph.direction(),
                          .source = {std::to_string(order.front())},
                          .target = {std::to_string(order.back())},
                          .min_length = constraints.min_length,
                          .max_length = constraints.max_length};
  for (const Vertex vertex : constraints.avoid) {
    certificate.avoid.push_back({std::to_string(vertex)});
  }
  for (const Vertex vertex : order) certificate.order.push_back({std::to_string(vertex)});
  return certificate;
}

// A random order, with the number of its forward paths by brute force as the threshold.
Certificate tight_certificate(const Instance& instance, Random& random) {
  const Graph& graph = instance.graph;
  Constraints constraints = random_constraints(random, graph.vertex_count());
  std::erase(constraints.avoid, instance.source);
  std::erase(constraints.avoid, instance.target);
  std::vector<Vertex> order(instance.source == instance.target ? 0 : graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](Vertex vertex) {
    return vertex == instance.source || vertex == instance.target || random.one_in(9) ||
           std::ranges::count(constraints.avoid, vertex) > 0;
  });
  random.shuffle(order);
  order.insert(order.begin(), instance.source);
  if (instance.source != instance.target) order.push_back(instance.target);

  Edges forward;
  for (const auto& [from, to] : arcs_of(graph)) {
    const auto head = std::ranges::find(order, to);
    if (head != order.end() && std::ranges::find(order, from) < head) forward.push_back({from, to});
  }
  Certificate certificate = certificate_of(graph, order, constraints);
  certificate.threshold =
      total(brute_force(Graph(graph.vertex_count(), forward, Direction::directed),
                        Edge{instance.source, instance.target}, constraints));
  return certificate;
}

std::optional<Certificate> parsed_certificate(std::string_view text) {
  Meter meter({});
  try {
    return parse_certificate(text, meter);
  } catch (const InvalidCertificate&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string mutated(std::string text, Random& random) {
  const auto line_start = [&] { return text.rfind('\n', random.below(text.size() - 1)) + 1; };
  const std::size_t start = line_start();
  const std::string line = text.substr(start, text.find('\n', start) + 1 - start);
  const std::size_t digit = text.find_first_of("0123456789", random.below(text.size()));
  const Vertex kind = random.below(5);
  if (kind == 0) return text.insert(line_start(), line);
  if (kind == 1) return text.erase(start, line.size());
  if (kind == 2 || digit == std::string::npos) {
    text[random.below(text.size())] = static_cast<char>(random.below(256));
  } else {
    text[digit] = static_cast<char>('0' + random.below(10));
  }
  return text;
}

TEST(Certificate, ProvesExactlyTheForwardPaths) {
  for (const Direction direction : both_directions) {
    for (std::uint64_t seed = 0; seed < 1500; ++seed) {
      Random random(seed);
      const Instance instance =
          seed % 2 == 0 ? random_instance(seed, direction) : random_cliques(seed, direction);
      Certificate certificate = tight_certificate(instance, random);
      ASSERT_TRUE(verifies(certificate, instance.graph)) << seed;
      ++certificate.threshold;
      ASSERT_FALSE(verifies(certificate, instance.graph)) << seed;
    }
  }
}

TEST(Certificate, NeverVerifiesAFalseClaim) {
  Meter meter({});
  int verified = 0;
  int false_claims = 0;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    Random random(seed);
    const auto random_graph = [&] {
      return Graph(6, random_edges(random, 6, 5 + random.below(12)), both_directions[seed % 2]);
    };
    const Instance instance{random_graph(), random.below(6), random.below(6)};
    const Certificate original = tight_certificate(instance, random);
    if (original.threshold == 0) continue;
    const std::string text = certificate_text(original, meter);
    ASSERT_TRUE(verifies(parse_certificate(text, meter), instance.graph));
    for (std::size_t size = 0; seed < 50 && size + 1 < text.size(); ++size) {
      ASSERT_FALSE(parsed_certificate(text.substr(0, size))) << size;
    }
    for (int round = 0; round < 40; ++round) {
      const auto certificate = parsed_certificate(round < 30 ? mutated(text, random) : text);
      if (!certificate) continue;
      const Graph graph = round < 25 ? instance.graph : random_graph();
      const bool valid = verifies(*certificate, graph);
      const bool holds = is_true(*certificate, graph);
      ASSERT_TRUE(holds || !valid) << certificate_text(*certificate, meter);
      verified += valid ? 1 : 0;
      false_claims += holds ? 0 : 1;
    }
  }
  EXPECT_GT(verified, 500);
  EXPECT_GT(false_claims, 500);
}

TEST(Certificate, KeepsEveryName) {
  Certificate certificate;
  certificate.order = {{""}, {"end"}, {"# a"}, {" a\tb "}, {"\\x41\\"}, {"Zürich"}, {"\"\r\n\""}};
  for (int byte = 0; byte < 256; ++byte) certificate.order.push_back({{static_cast<char>(byte)}});
  Meter meter({});
  const Certificate read = parse_certificate(certificate_text(certificate, meter), meter);
  EXPECT_TRUE(std::ranges::equal(read.order, certificate.order, {}, &Certificate::Name::text,
                                 &Certificate::Name::text));
}

TEST(Certificate, IsExactAtTwelveThousandDigits) {
  const Graph graph = necklace(12'000, 10).graph;
  std::vector<Vertex> order(graph.vertex_count());
  std::iota(order.begin(), order.end(), 0);
  Certificate certificate = certificate_of(graph, order, {.min_length = 24'000});
  certificate.threshold = parse_threshold("1e12000");
  EXPECT_TRUE(verifies(certificate, graph));
  ++certificate.threshold;
  EXPECT_FALSE(verifies(certificate, graph));
}

}  // namespace
}  // namespace stpaths::testing
