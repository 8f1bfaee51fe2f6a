#include <fmt/core.h>

#include "common/reading.h"
#include "stpaths/error.h"

namespace stpaths::testing {
namespace {

TEST(MatrixMarket, ReadsDirectionAndShape) {
  const std::string general = "%%MatrixMarket matrix coordinate real general\n";
  expect_edges(general + "% c\n3 3 2\n2 1 0.5\n2 3 0\n", "2>1 2>3");
  expect_edges(general + "2 2 1\n2 1 1\n", "2>1", {.format = "mtx"});
  expect_edges(general + "1 2 2\n1 1 1\n1 2 1\n", "L1-R1 L1-R2");
  expect_refusal(general + "3 3 2\n2 1 1\n", 2, "promises 2 edges");
  expect_refusal(general + "3 3 1\n2 4 1\n", 3, "'4' is not a vertex");
}

TEST(MatrixMarket, AStoredZeroIsAnEdgeWithANote) {
  const std::string start = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 1 0\n2 1 ";
  for (const char* const zero : {"0\n", "-0.0\n", "0.000e+00\n"}) {
    expect_note(start + zero, "line 4");
  }
  for (const char* const other : {"0.001\n", "-1\n", "1e-9\n"}) expect_no_note(start + other);
}

TEST(MatrixMarket, ReadsDenseArraysByColumn) {
  const std::string banner = "%%MatrixMarket matrix array real ";
  expect_edges(banner + "general\n2 2\n0\n1\n0\n0\n", "2>1");
  expect_edges(banner + "symmetric\n3 3\n0\n0\n1\n0\n1\n0\n", "1-3 2-3");
  expect_edges(banner + "skew-symmetric\n3 3\n1\n0\n-1\n", "1-2 2-3");
  expect_refusal(banner + "general\n2 2\n0\n1\n", 4, "cut off");
  expect_refusal(banner + "general\n3 2\n", 2, "not square");
}

TEST(Dimacs, ReadsEachKindOfLine) {
  expect_edges("c x\np sp 3 2\na 2 1 10\na 2 3 20\n", "2>1 2>3");
  expect_edges("p edge 3 1 8\nl 2\nt 1 3\ne 3 1\n", "1-3");
  expect_edges(repeated("c a long preamble\n", 5000) + "p tw 2 1\n1 2\n", "1-2");
  expect_refusal("p edge 3 3\ne 1 2\n", 1, "promises 3 edges");
  expect_note("p edge 3 2\ne 1 2\n", "promises twice");
  expect_note("p edge 3 1\ne 1 2\ne 2 3\ne 1 3\n", "but the file has 3");
  expect_refusal("p sp 3 2\na 1 2 1\n", 1, "promises 2 edges");
  expect_refusal("p edge 3 1\ne 0 2\n", 2, "'0' is not a vertex");
  expect_refusal("p edge 3 2\ne 1 2\na 2 3\n", 3, "mixed");
  expect_refusal("p edge 3 1\nx 1 2\n", 2, "'x'");
}

// "S>T L", with "LINE: PROBLEM" for a part that is bad and "-" for one that is absent.
std::string stated_query(std::string_view text, unsigned threads = 1) {
  const LoadedGraph loaded = read_text(text, {}, threads);
  const auto lack = [](const auto& stated) {
    return stated.line == 0 ? "-" : fmt::format("{}: {}", stated.line, stated.problem);
  };
  const auto& ends = loaded.terminals.value;
  const auto& length = loaded.max_length.value;
  return fmt::format("{} {}",
                     ends ? loaded.names.name(ends->from) + ">" + loaded.names.name(ends->to)
                          : lack(loaded.terminals),
                     length ? std::to_string(*length) : lack(loaded.max_length));
}

TEST(Dimacs, ReadsTheQueryWhereverItStands) {
  EXPECT_EQ(stated_query("p edge 3 1\ne 1 2\n"), "- -");
  EXPECT_EQ(stated_query("p edge 3 1\ne 1 2\nl 0\nt 3 1"), "3>1 0");
  EXPECT_EQ(stated_query("p edge 3 1\r\n t\t2 3 c ends\r\ne 1 2\r\n"), "2>3 -");
  EXPECT_EQ(stated_query("l 7\nt 1 2\np edge 3 1\ne 1 2\nl  7\n"), "1>2 7");
}

TEST(Dimacs, ABadQueryLeavesTheGraphReadable) {
  const std::string graph = "p edge 3 1\ne 1 2\n";
  EXPECT_EQ(stated_query(graph + "t 1\nl 2\n"), "3: expected 't SOURCE TARGET', found 't 1' 2");
  EXPECT_THAT(stated_query(graph + "t 1 2 3\n"), ::testing::StartsWith("3: expected"));
  EXPECT_THAT(stated_query(graph + "t 1 4\n"), ::testing::StartsWith("3: '4' is not a vertex"));
  EXPECT_THAT(stated_query(graph + "t 0 1\n"), ::testing::StartsWith("3: '0' is not a vertex"));
  for (const char* const line : {"l", "l -1", "l 2.5", "l 1 2", "l 18446744073709551616"}) {
    EXPECT_THAT(stated_query(graph + line), ::testing::StartsWith("- 3: expected 'l LENGTH'"));
  }
  EXPECT_EQ(stated_query(graph + "l 2\nl 2\nl 3\nl 4\n"),
            "- 5: this line conflicts with 'l 2' on line 3");
}

TEST(Dimacs, TheQueryIsGatheredFromEveryChunk) {
  const std::string edges = repeated("e 1 2\n", 200000);
  const std::string text = "p edge 3 1\n" + edges + "l 5\n" + edges + "t 3 2\n" + edges + "l 5\n";
  for (const unsigned threads : {1U, 4U}) {
    EXPECT_EQ(stated_query(text, threads), "3>2 5");
    EXPECT_EQ(stated_query(text + "l 6\nt 2 3\n", threads),
              "600006: this line conflicts with 't 3 2' on line 400003 "
              "600005: this line conflicts with 'l 5' on line 200002");
  }
}

TEST(Nde, ARingIsNotTakenForOne) {
  for (const int size : {3, 100, 1000}) {
    std::string ring = std::to_string(size) + " 0\n";
    for (int i = 0; i < size; ++i) ring += fmt::format("{} {}\n", i, i + 1);
    EXPECT_EQ(read_text(ring).format, "edges") << size;
  }
}

TEST(Nde, NorIsAListWithAVertexOutOfItsRange) {
  expect_edges("2 0\n0 1\n1 2\n3 3\n2 1\n0 1\n", "0-1 0-2 1-2");
}

TEST(Nde, ReadsDegreesAndFlags) {
  expect_edges("3 0 1\n0 1\n1 0\n2 1\n0 2 5\n", "0-2");
  expect_edges("2 1 1\n0 0 1\n1 1 0\n1 0 5\n", "1>0");
  expect_edges("3\n0 1\n1 0\n2 1\n0 2\n", "0-2");
  expect_edges("2 1\n0 0 1\n1 1 0\n1 0\n", "1>0");
  expect_refusal("3\n0 2\n1 1\n2 1\n0 2\n", 1, "promises 2 edges", {.format = "nde"});
  expect_refusal("3\n0 1\n2 1\n0 2\n", 3, "vertex 1", {.format = "nde"});
}

TEST(Metis, ReadsEmptyLinesAndWeights) {
  expect_edges("4 1\n\n4\n% c\n\n2\n", "2-4");
  expect_edges("4 1 010 0\n4 2\n4 1\n4\n4\n", "1-2");
  expect_edges("2 1 111 2\n5 6 7 2 9\n5 6 7 1 9\n", "1-2");
  EXPECT_EQ(read_text("3 2\n2\n1 3\n2\n").dropped.repeats, 0U);
  expect_refusal("3 2\n2\n1 3\n", 1, "promises 2 edges", {.format = "metis"});
  expect_refusal("2 1\n2\n1\n1\n", 4, "more lines", {.format = "metis"});
}

TEST(Pajek, ReadsEachSection) {
  expect_edges("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1>2 2>3 3>2");
  expect_edges("*vertices 3\n*arcslist\n2 1 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", "2>1 2>3");
  expect_edges("*Vertices 2\n*Matrix\n0 0\n1.5 0\n", "2>1");
  expect_edges("*Vertices 3 1\n*Matrix\n0 1\n", "1-3");
  expect_refusal("*Vertices 2\n1 \"a\"\n", 2, "cut off");
  expect_refusal("*Vertices 2\n*Edges 3\n1 2\n", 2, "promises 3 edges");
  expect_refusal("*Vertices 2\n*Matrix\n0 1\n", 3, "1 of 2 rows");
  expect_refusal("*Vertices 2\n*Edges\n1 3\n", 3, "'3' is not a vertex");
  expect_refusal("*Vertices 2\n*Edges\n1 2\n*Network b\n", 4, "second network");
}

TEST(Gml, RefusesWhatIsBroken) {
  const std::string start = "graph [\n node [ id 1 ]\n";
  expect_edges(start + "node [ id \"b\" ] edge [ source \"b\" target 1 ] directed 1 ]", "b>1");
  expect_edges(start +
                   "node [ id 2 ] node [ id 3 ] edge [ source 2 target 1 directed 1 ] edge [ "
                   "source 2 target 3 ] ]",
               "2>1 2>3 3>2");
  expect_refusal(start, 1, "cut off");
  expect_refusal(start + "node [ id 1 ] ]", 3, "second node");
  expect_refusal(start + "edge [ source 1 target 2 ] ]", 3, "'2'");
  expect_refusal(start + "edge [ source 1 ] ]", 3, "lacks");
  expect_refusal(start + "] graph [ ]", 3, "second graph");
  expect_refusal(start + repeated("a [ ", 100000), 3, "limit of 200");
}

TEST(Graphml, ReadsMixedAndNestedGraphs) {
  const std::string start =
      "<graphml><graph edgedefault='directed'>\n<node id='a'/><node id='b'/>\n";
  const std::string end = "</graph></graphml>";
  expect_edges(start +
                   "<node id='g'><graph edgedefault='undirected'><node id='c'/><edge source='c' "
                   "target='a'/></graph></node>"
                   "<edge source='b' target='a'/>" +
                   end,
               "a>c b>a c>a");
  expect_edges("<?xml version='1.0' encoding='ISO-8859-1'?>" + start +
                   "<node id='\xe9'/><edge source='a' target='\xe9'/>" + end,
               "a>é");
  expect_refusal(start + "<edge source='a' target='z'/>" + end, 3, "'z'");
  expect_edges(start + "<edge source='b' target='a' type='undirected'/>" + end, "a-b");
  expect_refusal(start + "<hyperedge/>" + end, 3, "hyperedge");
  expect_refusal(start + "<edge source='a' ", 3, "cut off");
  expect_refusal(start + repeated("<x>", 100000), 3, "limit of 200");
  expect_refusal("<?xml version='1.0'?><Error>Access denied</Error>", 1, "'Error'");
}

TEST(Dot, ReadsTheLanguage) {
  expect_edges("digraph{a->b->c;{d e}->a:p:n[x=y][z=\"]\"]}", "a>b b>c d>a e>a");
  expect_edges("graph G\n{\n\"a\\\nb\" + \"c\" -- <x> -- -1.5 # y -- z\n\"node\" -- x }",
               "-1.5-x abc-x node-x");
  expect_edges("digraph { a -> { b -> c } }", "a>b a>c b>c");
  EXPECT_EQ(read_text("graph { a; b -- {}; c -- c }").graph.vertex_count(), 3U);
  EXPECT_EQ(read_text("graph { a; b -- {}; c -- c }").dropped.loops, 1U);
  expect_refusal("digraph {\n a <- b }", 2, "'<-'");
  expect_refusal("digraph {\n a -- b }", 2, "'->'");
  expect_refusal("graph {\n 1a -- b }", 2, "quotes");
  expect_refusal("graph {\n a -- b", 2, "cut off");
  expect_refusal("graph { a }\ngraph { b }", 2, "one graph");
  expect_refusal("graph " + repeated("{ ", 100000), 1, "limit of 200");
}

TEST(Headers, AClaimDrivesNoAllocation) {
  expect_refusal("p tw 2000000000 1\n1 2\n", 1, "over the limit");
  expect_refusal("p tw 99999999999999999999 1\n1 2\n", 1, "over the limit");
  expect_refusal("p tw 2 9000000000000000\n1 2\n", 1, "promises");
  expect_refusal("%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n1 2\n",
                 2, "over the limit");
  expect_refusal("*Vertices 2000000000\n*Edges\n1 2\n", 1, "over the limit");
  expect_refusal("2000000000 1\n2\n1\n", 1, "over the limit");
  expect_refusal("2000000000\n0 1\n", 2, "ends before", {.format = "nde"});
}

std::string lookup(const VertexNames& names, std::string_view name) {
  try {
    return names.name(names.at(name));
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Names, AnIdComesBeforeALabelThatOneVertexHas) {
  const VertexNames names = read_text(R"(graph [ node [ id 1 label "2" ] node [ id 2 label "twin" ]
      node [ id 3 label "twin" ] node [ id 4 label "Z&#252;rich &amp; Co" ] ])")
                                .names;
  EXPECT_EQ(lookup(names, "2"), "2");
  EXPECT_EQ(lookup(names, "Zürich & Co"), "4");
  EXPECT_THAT(lookup(names, "twin"), ::testing::HasSubstr("2 vertices have the label"));
}

TEST(Names, AnUnknownOneGetsASuggestion) {
  const VertexNames names = read_text("Jon-Snow Arya\n7 Arya\n").names;
  EXPECT_EQ(lookup(names, "jon snow"), "there is no vertex 'jon snow'; did you mean 'Jon-Snow'?");
  EXPECT_THAT(lookup(names, "Ayra"), ::testing::EndsWith("'Arya'?"));
  EXPECT_THAT(lookup(names, "007"), ::testing::EndsWith("'7'?"));
  EXPECT_EQ(lookup(names, "Tyrion"), "there is no vertex 'Tyrion'");
  EXPECT_THAT(lookup(read_text("1 2\n").names, "0"), ::testing::EndsWith("from 1 to 2"));
}

}  // namespace
}  // namespace stpaths::testing
