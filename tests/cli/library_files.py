"""Writes seeded random graphs with NetworkX, igraph, SciPy, NumPy and pandas, in every way.

Usage: library_files.py FOLDER FIRST_SEED SEEDS [LARGEST]. Prints a JSON line for each file, which
says what it must be read as.
"""

import itertools
import json
import random
import sys
import warnings
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

# The worst outcome that a kind of file may have.
READ = "read"  # It says all that a reader needs.
REFUSED = "refused"  # A reader can tell that it is no plain list of edges.
NOTED = "noted"  # It could be a plain list of other edges.

NAMINGS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "sparse": lambda v: v * 7919 % 10007 + 100,
    "words": lambda v: f"gene{v * 31 % 1009}x",
    "spaces": lambda v: f"São Tomé {'abc'[v % 3]}{v}",
}
SEPARATORS = [",", "\t", ";", "|", " "]


class Sample:
    def __init__(self, seed, largest):
        rng = random.Random(seed)
        size = rng.randint(3, largest)
        self.directed = seed % 2 == 1
        self.naming = list(NAMINGS)[seed // 2 % len(NAMINGS)]
        self.plain = nx.gnm_random_graph(size, rng.randint(size, 3 * size), seed, self.directed)
        for _, _, data in self.plain.edges(data=True):
            data["weight"] = rng.randint(1, 9) if seed % 3 else rng.randint(1, 99) / 8
        self.graph = nx.relabel_nodes(self.plain, NAMINGS[self.naming])
        self.names = [str(v) for v in self.graph]
        self.counted = [str(v) for v in self.plain]
        self.from_one = [str(v + 1) for v in self.plain]
        self.direction = ["--directed"] if self.directed else []
        self.has_spaces = self.naming == "spaces"
        self.rng = rng
        # Three rows of three numbers could be weighted edges.
        self.bare_matrix = REFUSED if size > 3 else NOTED

    def between_blanks(self, separator, otherwise=READ):
        """Names with spaces break a file whose separator is a space and that has no quotes."""
        return NOTED if separator == " " and self.has_spaces else otherwise


def by_networkx(s):
    g = s.graph
    for separator in SEPARATORS:
        for data in [False, True, ["weight"]]:
            worst = s.between_blanks(separator, NOTED if data == ["weight"] else READ)
            yield (f"edgelist {separator!r} {data}", "txt", worst, s.names, s.direction,
                   lambda path: nx.write_edgelist(g, path, delimiter=separator, data=data))
        for write in [nx.write_adjlist, nx.write_multiline_adjlist]:
            for comments in "#%":
                yield (f"{write.__name__} {separator!r} {comments}", "txt",
                       s.between_blanks(separator), s.names, s.direction,
                       lambda path: write(g, path, comments=comments, delimiter=separator))
    yield ("generate_adjlist", "txt", NOTED, s.names, s.direction,
           lambda path: path.write_text("\n".join(nx.generate_adjlist(g)) + "\n"))
    for ending in ["gz", "bz2"]:
        yield (f"adjlist {ending}", ending, s.between_blanks(" "), s.names, s.direction,
               lambda path: nx.write_adjlist(g, str(path)))

    multigraph = (nx.MultiDiGraph if s.directed else nx.MultiGraph)(g)
    for graph, pretty in itertools.product([g, multigraph], [False, True]):
        for version in ["1.1draft", "1.2draft"]:
            yield (f"gexf {version}", "xml", READ, s.names, [],
                   lambda path: nx.write_gexf(graph, path, prettyprint=pretty, version=version))
        yield ("graphml", "xml", READ, s.names, [],
               lambda path: nx.write_graphml_xml(graph, path, prettyprint=pretty,
                                                 named_key_ids=pretty))
        for data in [nx.node_link_data, nx.adjacency_data, nx.cytoscape_data]:
            yield (data.__name__, "txt", READ, s.names, [],
                   lambda path: path.write_text(json.dumps(data(graph), indent=pretty or None,
                                                           sort_keys=pretty, ensure_ascii=pretty)))
    for options in [{"link": "edges"}, {"source": "from", "target": "to"}, {"name": "name"},
                    {"source": "u", "target": "v"}]:
        yield (f"node_link_data {options}", "json", REFUSED if "u" in options.values() else READ,
               s.names, [],
               lambda path: path.write_text(json.dumps(nx.node_link_data(g, **options))))
    for data in [nx.to_dict_of_lists, nx.to_dict_of_dicts, lambda graph: list(graph.edges)]:
        yield ("other JSON", "json", REFUSED, s.names, s.direction,
               lambda path: path.write_text(json.dumps(data(g))))

    labels = ["--names", "label"]
    yield "gml", "txt", READ, s.names, labels, lambda path: nx.write_gml(g, path)
    yield "gml, by ids", "txt", NOTED, s.names, [], lambda path: nx.write_gml(g, path)
    yield "pajek", "txt", READ, s.names, labels, lambda path: nx.write_pajek(g, path)
    yield "pydot", "txt", READ, s.names, [], lambda path: nx.nx_pydot.write_dot(g, path)
    yield "agraph", "txt", READ, s.names, [], lambda path: nx.nx_agraph.write_dot(g, path)
    yield "pickle", "txt", REFUSED, s.names, [], lambda path: pd.to_pickle(g, path)
    if not s.directed:
        for write, header in itertools.product([nx.write_graph6, nx.write_sparse6], [False, True]):
            yield (write.__name__, "txt", READ, s.counted, [],
                   lambda path: write(s.plain, str(path), header=header))


def by_igraph(s):
    g = igraph.Graph(len(s.names), list(s.plain.edges), s.directed, vertex_attrs={"name": s.names},
                     edge_attrs={"weight": [w for _, _, w in s.plain.edges(data="weight")]})
    labels = ["--names", "label"]
    yield "edgelist", "txt", READ, s.counted, s.direction, lambda path: g.write_edgelist(str(path))
    for names, weights in itertools.product([None, "name"], [None, "weight"]):
        if names and s.has_spaces:
            continue  # igraph refuses them.
        expected = s.names if names else s.counted
        options = {"names": names, "weights": weights}
        yield (f"ncol {options}", "txt", NOTED if weights else READ, expected, s.direction,
               lambda path: g.write_ncol(str(path), **options))
        for isolates, ending in itertools.product([False, True], ["txt", "lgl"]):
            yield (f"lgl {options} {ending}", ending, NOTED if ending == "txt" else READ, expected,
                   s.direction, lambda path: g.write_lgl(str(path), isolates=isolates, **options))
    for write in [g.write_gml, g.write_graphml, g.write_graphmlz, g.write_dot]:
        yield write.__name__, "txt", READ, s.names, labels, lambda path: write(str(path))
    yield "pajek", "txt", READ, s.from_one, ["--names", "id"], lambda p: g.write_pajek(str(p))
    yield ("dimacs", "txt", READ, s.from_one, s.direction or ["--undirected"],
           lambda path: g.write_dimacs(str(path), 0, 1, "weight"))
    for separator, attribute in itertools.product(SEPARATORS, [None, "weight"]):
        yield (f"adjacency {attribute}", "txt", s.bare_matrix, s.counted, s.direction,
               lambda path: g.write_adjacency(str(path), separator, attribute=attribute))
    for write in [g.write_leda, g.write_pickle, g.write_picklez]:
        yield write.__name__, "txt", REFUSED, s.names, [], lambda path: write(str(path))
    yield "svg", "txt", REFUSED, s.names, [], lambda path: g.write_svg(str(path), "circle")


def by_scipy(s):
    matrix = nx.to_scipy_sparse_array(s.plain)
    dense = matrix.toarray()
    is_symmetric = (dense == dense.T).all()
    for field, symmetry in itertools.product([None, "real", "complex", "pattern"],
                                             [None, "general"]):
        # What scipy finds symmetric is undirected, and what it is told is general is directed.
        flags = [] if s.directed else ["--undirected"]
        for array in [matrix] if field == "pattern" else [matrix, dense]:
            if not (s.directed and is_symmetric):
                yield (f"mmwrite {field} {symmetry}", "mtx", READ, s.from_one, flags,
                       lambda path: scipy.io.mmwrite(str(path), array, "a comment", field,
                                                     symmetry=symmetry))
    yield "npz", "npz", REFUSED, s.counted, [], lambda path: scipy.sparse.save_npz(path, matrix)
    yield "mat", "mat", REFUSED, s.counted, [], lambda path: scipy.io.savemat(path, {"a": matrix})
    yield "npy", "npy", REFUSED, s.counted, [], lambda path: np.save(path, dense)
    for separator, form in itertools.product(SEPARATORS, ["%.18e", "%g"]):
        yield (f"savetxt matrix {form}", "txt", s.bare_matrix, s.counted, s.direction,
               lambda path: np.savetxt(path, dense, form, separator))
        for header in ["", separator.join(["source", "target"])]:
            yield (f"savetxt edges {form}", "txt", NOTED if form != "%g" else READ, s.counted,
                   s.direction,
                   lambda path: np.savetxt(path, s.plain.edges, form, separator, header=header))


def by_pandas(s):
    edges = nx.to_pandas_edgelist(s.graph)[["source", "target", "weight"]]
    frames = {
        "known names": edges,
        "two columns": edges[["source", "target"]],
        "shuffled": edges.sample(frac=1, random_state=1)[["weight", "target", "source"]],
        "own names": edges.set_axis(["gene", "partner", "score"], axis=1),
        "no names": pd.DataFrame(list(s.graph.edges)),
        "kinds": edges.assign(weight=[s.rng.choice(["binds", "blocks"]) for _ in edges.index])
        .rename(columns={"weight": "kind"})[["source", "kind", "target"]],
    }
    for (kind, frame), separator, index, header in itertools.product(
            frames.items(), SEPARATORS, [False, True], [False, True]):
        if kind == "shuffled" and not header:
            continue  # Nothing is left that says which column is the source.
        if kind == "no names" and header and not index and separator == " ":
            continue  # "0 1" is how half of all edge lists start.
        is_clear = header and "source" in frame
        for quoting in [0, 1]:
            yield (f"to_csv {kind} {separator!r} index={index} header={header}", "csv",
                   READ if is_clear and not (index and separator == " ") else NOTED, s.names,
                   s.direction,
                   lambda path: frame.to_csv(path, sep=separator, index=index, header=header,
                                             quoting=quoting))
    for options in [{"encoding": "utf-16"}, {"encoding": "utf-8-sig", "lineterminator": "\r\n"},
                    {"sep": ";", "decimal": ","}, {"index_label": "edge"},
                    {"compression": "zip"}, {"compression": "xz"}]:
        yield (f"to_csv {options}", "csv", READ, s.names, s.direction,
               lambda path: edges.to_csv(path, **options))
    for orient in ["records", "columns", "index", "split", "table", "values"]:
        yield (f"to_json {orient}", "json", READ if orient == "records" else REFUSED, s.names,
               s.direction, lambda path: edges.to_json(path, orient=orient))
    yield ("to_json lines", "json", REFUSED, s.names, s.direction,
           lambda path: edges.to_json(path, orient="records", lines=True))
    for method in ["to_html", "to_latex", "to_string"]:
        for index in [False, True]:
            yield (f"{method} index={index}", "txt", NOTED if method == "to_string" else REFUSED,
                   s.names, s.direction, lambda path: getattr(edges, method)(path, index=index))
    yield "to_xml", "txt", REFUSED, s.names, [], lambda path: edges.to_xml(path, parser="etree")
    yield "to_stata", "dta", REFUSED, s.names, [], lambda path: edges.to_stata(path, version=118)

    for weight in [None, "weight"]:
        matrix = nx.to_pandas_adjacency(s.graph, weight=weight)
        for separator, index, header in itertools.product(SEPARATORS, [False, True], [False, True]):
            yield (f"adjacency {separator!r} index={index} header={header}", "csv",
                   READ if index and header else NOTED, s.names if index or header else s.counted,
                   s.direction,
                   lambda path: matrix.to_csv(path, sep=separator, index=index, header=header))


def main(folder, first_seed, seeds, largest=12):
    warnings.simplefilter("ignore")
    serial = itertools.count()
    for seed in range(int(first_seed), int(first_seed) + int(seeds)):
        sample = Sample(seed, int(largest))
        for library in [by_networkx, by_igraph, by_scipy, by_pandas]:
            for kind, ending, worst, names, flags, write in library(sample):
                path = Path(folder) / f"{next(serial)}.{ending}"
                write(path)
                print(json.dumps({
                    "path": str(path), "kind": f"{library.__name__} {kind}", "worst": worst,
                    "sample": f"seed {seed}, names {sample.naming}", "flags": flags,
                    "directed": sample.directed, "vertices": len(names),
                    "edges": [[names[a], names[b]] for a, b in sample.plain.edges]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
