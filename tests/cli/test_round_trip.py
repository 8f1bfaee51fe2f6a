"""Writes seeded random graphs in each format, independently of the program, and reads them back."""

import csv
import io
import random
from xml.sax.saxutils import quoteattr

from harness import FIXTURES, CliTest

WORDS = ["Ann Lee", "São", "C#", 'the "one"', "a,b", "x;y", "日本", "<&>", "007", str(2**70), "it's"]


class Graph:
    """Arcs over 1..size in which every vertex lies between vertex 1 and the last."""

    def __init__(self, seed, directed):
        rng = random.Random(seed)
        self.size = rng.randint(4, 12)
        self.directed = directed
        edges = {(v, v + 1) for v in range(1, self.size)} | {(1, self.size)}
        for _ in range(rng.randint(1, 15)):
            edge = rng.sample(range(1, self.size + 1), 2)
            edges.add(tuple(edge if directed else sorted(edge)))
        self.edges = rng.sample(sorted(edges), len(edges))
        self.vertices = range(1, self.size + 1)
        self.words = {v: f"{rng.choice(WORDS)}{v}" for v in self.vertices}

    def lines(self, pattern, name=str):
        return "".join(pattern.format(name(a), name(b)) + "\n" for a, b in self.edges)

    def neighbours(self, vertex):
        return [a + b - vertex for a, b in self.edges if vertex in (a, b)]

    def pick(self, undirected, directed):
        return directed if self.directed else undirected


def snap(g):
    return f"# {g.pick('Undirected', 'Directed')} graph\n" + g.lines("{}\t{}")


def konect(g):
    return f"% {g.pick('sym', 'asym')} weighted\n" + g.lines("{} {} 0.5 1234567")


def table(delimiter):
    def write(g):
        text = io.StringIO()
        rows = [[g.pick("Undirected", "Directed"), g.words[b], "a\nb", g.words[a]]
                for a, b in g.edges]
        csv.writer(text, delimiter=delimiter).writerows([["Type", "Target", "x", "Source"], *rows])
        return text.getvalue()
    return write


def matrix_market(g):
    return (f"%%MatrixMarket matrix coordinate real {g.pick('symmetric', 'general')}\n"
            f"{g.size} {g.size} {len(g.edges)}\n" + g.lines("{} {} 1e-3"))


def dimacs(g):
    return f"p edge {g.size} {len(g.edges)}\n" + g.lines(g.pick("e {} {}", "a {} {} 7"))


def pace(g):
    return f"p tw {g.size} {len(g.edges)}\n" + g.lines("{} {}")


def nde(g):
    def degrees(v):
        out, into = (sum(edge[end] == v for edge in g.edges) for end in (0, 1))
        return g.pick(f"{v} {out + into}\n", f"{v} {out} {into}\n")
    return (f"{g.size + 1}{g.pick('', ' 1')}\n" + "".join(map(degrees, range(g.size + 1)))
            + g.lines("{} {}"))


def metis(g):
    rows = [" ".join(map(str, g.neighbours(v))) for v in g.vertices]
    return "\n".join([f"{g.size} {len(g.edges)}", *rows])


def pajek(g):
    return (f"*Vertices {g.size}\n" + "".join(f'{v} "v {v}"\n' for v in g.vertices)
            + g.pick("*Edges\n", "*Arcs\n") + g.lines("{} {} 1"))


def gml(g):
    return (f"graph [ directed {g.pick(0, 1)}\n" + "".join(f"node [ id {v} ]\n" for v in g.vertices)
            + g.lines("edge [ source {} target {} ]") + "]")


def graphml(g):
    def name(v):
        return quoteattr(g.words[v])
    return (f"<graphml><graph edgedefault='{g.pick('undirected', 'directed')}'>"
            + "".join(f"<node id={name(v)}/>" for v in g.vertices)
            + g.lines("<edge source={} target={}/>", name) + "</graph></graphml>")


def dot(g):
    return (g.pick("graph {\n", "digraph {\n")
            + g.lines(g.pick('"{}" -- "{}"', '"{}" -> "{}";'),
                      lambda v: g.words[v].replace('"', '\\"')) + "}")


# The format, its writer, whether it uses the words as names, and whether it can be directed.
FORMATS = [
    ("snap", snap, False, True), ("konect", konect, False, True), ("csv", table(","), True, True),
    ("csv", table(";"), True, True), ("tsv", table("\t"), True, True),
    ("matrix-market", matrix_market, False, True), ("dimacs", dimacs, False, True),
    ("pace", pace, False, False), ("nde", nde, False, True), ("metis", metis, False, False),
    ("pajek", pajek, False, True), ("gml", gml, False, True), ("graphml", graphml, True, True),
    ("dot", dot, True, True),
]
ENCODINGS = [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]


class RoundTrip(CliTest):
    def test_random_graphs_in_every_format(self):
        for name, writer, uses_words, can_be_directed in FORMATS:
            for seed in range(24):
                with self.subTest(format=name, seed=seed):
                    graph = Graph(seed, directed=can_be_directed and seed >= 12)
                    encoding, line_end = ENCODINGS[seed % len(ENCODINGS)]
                    text = writer(graph).replace("\r\n", "\n").replace("\n", line_end)
                    self.check(graph, graph.words.get if uses_words else str, text.encode(encoding))
                    self.assertIn(f"format {name}, {graph.pick('undirected', 'directed')}",
                                  self.stderr)

    def check(self, graph, name, content):
        text = self.stpaths("prune", "-", name(1), name(graph.size), "--method", "scope",
                            stdin=content)
        rows = csv.reader(text.splitlines()[3:], delimiter="\t")
        as_edge = graph.pick(frozenset, tuple)
        self.assertEqual({as_edge(row) for row in rows},
                         {as_edge((name(a), name(b))) for a, b in graph.edges})

    def test_every_fixture_is_the_same_graph_by_name_and_through_a_pipe(self):
        expected = {frozenset(edge) for edge in ["12", "23", "34", "41", "13", "35"]}
        for path in FIXTURES.iterdir():
            for source, stdin in [(path, b""), ("-", path.read_bytes())]:
                text = self.stpaths("prune", source, 1, 5, stdin=stdin)
                self.assertEqual({frozenset(row.split()) for row in text.splitlines()[3:]},
                                 expected, path.name)

    def test_labels_stand_for_ids(self):
        for name in ["kite.gml", "kite.graphml", "kite.net"]:
            self.stpaths("assess", FIXTURES / name, "Nose cone", "Tail end", 3)
