"""Random graphs for differential.py, and a counter that shares nothing with stpaths.

A graph is kept as a model, whose structure lets the counter reach far more paths than it could
list. stpaths sees only the shuffled edges.
"""

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from random import Random

Pair = tuple[int, int]
Bundle = tuple[int, ...]  # The lengths of parallel chains. At most one is 1.
Gadget = tuple[Bundle, ...]  # Bundles in series.
EDGE: Gadget = ((1,),)
DIAMOND: Bundle = (2, 2)

MOST_STATES = 40_000  # About a second of counting.


class OutOfReach(Exception):
    """The counter gave up."""


@dataclass(frozen=True)
class Model:
    """Classes of twins. A link joins all members of two classes, or makes one class a clique."""

    sizes: tuple[int, ...]
    links: dict[Pair, Gadget]  # Only classes of one vertex have gadgets other than EDGE.
    directed: bool
    ends: Pair  # Classes of one vertex.
    limit: int | None = None  # A length beyond which the counter has no chance.

    def members(self, group: int) -> range:
        first = sum(self.sizes[:group])
        return range(first, first + self.sizes[group])

    def edges(self) -> list[Pair]:
        fresh = itertools.count(sum(self.sizes))
        edges: list[Pair] = []
        for (tail, head), gadget in self.links.items():
            for first, last in itertools.product(self.members(tail), self.members(head)):
                if first == last or (tail == head and first > last and not self.directed):
                    continue
                joints = [first, *itertools.islice(fresh, len(gadget) - 1), last]
                for bundle, (start, end) in zip(gadget, itertools.pairwise(joints)):
                    for length in bundle:
                        inner = itertools.islice(fresh, length - 1)
                        edges += itertools.pairwise([start, *inner, end])
        return edges


def count_by_length(model: Model, all_pairs: bool = False, avoid: Sequence[int] = (),
                    limit: int | None = None) -> dict[int, int]:
    """Recurses on a class and the vertices still in reach. One member of each of `avoid` is gone.

    Among all pairs, every link must be an EDGE. A polynomial in the length is packed into one
    integer, `width` bits to a coefficient, so that Python's arithmetic does the inner loops.
    """
    groups = range(len(model.sizes))
    masks = [sum(1 << v for v in model.members(group)[group in avoid:]) for group in groups]
    group_of = [group for group in groups for _ in range(model.sizes[group])]
    out: list[dict[int, Gadget]] = [{} for _ in groups]
    for (tail, head), gadget in model.links.items():
        out[tail][head] = gadget
        if not model.directed:
            out[head][tail] = gadget
    target = None if all_pairs else model.ends[1]
    if target is not None:
        out[target] = {}
    around = [sum(masks[head] for head in heads) for heads in out]

    # A path is fixed by its start, and by what it does at each vertex.
    choices = [1 + sum(model.sizes[head] * math.prod(map(len, gadget))
                       for head, gadget in heads.items()) for heads in out]
    width = (len(group_of) * math.prod(choices[group] for group in group_of)).bit_length()

    def reachable(group: int, free: int, steps: int | None) -> int:
        seen = layer = around[group] & free
        for _ in range(len(group_of) if steps is None else steps - 1):
            if not layer:
                break
            beyond = 0
            while layer:
                here = group_of[layer.bit_length() - 1]
                beyond |= around[here]
                layer &= ~masks[here]
            layer = beyond & free & ~seen
            seen |= layer
        return seen

    def enter(group: int, free: int, steps: int | None) -> int:
        """The paths on from any free member of the class."""
        members = free & masks[group]
        if not members or steps == 0:
            return members.bit_count() * (target in (None, group))
        free = reachable(group, free ^ (members & -members), steps)
        return members.bit_count() * leave(group, free, steps)

    @cache
    def leave(group: int, free: int, steps: int | None) -> int:
        if leave.cache_info().currsize > MOST_STATES:
            raise OutOfReach
        paths = int(target in (None, group))
        if target is None or free & masks[target]:
            for head, gadget in out[group].items():
                rest = enter(head, free, steps and steps - 1)
                for bundle in gadget:
                    rest = sum(rest << length * width for length in bundle)
                paths += rest
        return paths

    packed = sum(enter(group, sum(masks), limit)
                 for group in (groups if all_pairs else model.ends[:1]))
    counts = {}
    for length in range(packed.bit_length() // width + 1):
        packed, count = packed >> width, packed & ((1 << width) - 1)
        if count and length and (limit is None or length <= limit):
            counts[length] = count // 2 if all_pairs and not model.directed else count
    return counts


def plain(sizes: int | Sequence[int], pairs: Iterable[Pair], directed: bool,
          ends: Sequence[int] = (), limit: int | None = None) -> Model:
    """Without gadgets. The ends default to the first class and the last."""
    sizes = [1] * sizes if isinstance(sizes, int) else sizes
    links = {(a, b) if directed or a < b else (b, a): EDGE
             for a, b in pairs if a != b or sizes[a] > 1}
    source, target = ends or (0, len(sizes) - 1)
    return Model(tuple(sizes), links, directed, (source, target), limit)


def some_pairs(rng: Random, vertices: range, chance: float, directed: bool) -> list[Pair]:
    return [(a, b) for a in vertices for b in vertices
            if (a < b or (directed and a > b)) and rng.random() < chance]


def mostly_both_ways(rng: Random, pairs: list[Pair]) -> list[Pair]:
    return pairs + [(b, a) for a, b in pairs if rng.random() < 0.8]


def uniform(rng: Random, directed: bool) -> Model:
    size, chance = rng.choice([(7, 0.5), (10, 0.9), (12, 0.6), (13, 0.85), (15, 0.35), (20, 0.2)])
    return plain(size, some_pairs(rng, range(size), chance, directed), directed)


def near_cliques(rng: Random, directed: bool) -> Model:
    sizes = rng.choice([[5, 5, 5], [6, 7], [8, 5], [5, 6, 1, 1, 1], [11, 1, 1], [6, 6, 1, 1]])
    everyone = range(sum(sizes))
    pairs = some_pairs(rng, everyone, rng.choice([0.04, 0.08, 0.15]), directed)
    for first, past_last in itertools.pairwise([0, *itertools.accumulate(sizes)]):
        pairs += some_pairs(rng, range(first, past_last), rng.choice([0.9, 0.97, 1]), directed)
    return plain(len(everyone), pairs, directed, rng.sample(everyone, 2))


def symmetric(rng: Random, directed: bool) -> Model:
    """The hypercube, a rook's graph, a crown and circulants."""
    steps = rng.sample(range(1, 8), rng.randint(2, 3))
    pairs = rng.choice([
        [(v, v ^ 1 << bit) for v in range(16) for bit in range(4)],
        [(a, b) for a in range(12) for b in range(12) if a // 4 == b // 4 or a % 4 == b % 4],
        [(a, b) for a in range(14) for b in range(14) if (a + b) % 2 and a // 2 != b // 2],
        [(v, (v + step) % 14) for v in range(14) for step in steps]])
    size = 1 + max(itertools.chain(*pairs))
    return plain(size, pairs, directed, rng.sample(range(size), 2))


def twins(rng: Random, directed: bool) -> Model:
    large = rng.choice([[rng.randint(17, 36)], [rng.randint(110, 135)],
                        [rng.randint(5, 25) for _ in range(2)],
                        [rng.randint(5, 9) for _ in range(3)]])
    sizes = large + [1] * rng.randint(2, 4)
    source, target = len(large), len(sizes) - 1
    pairs = [(group, group) for group in range(source) if source == 1 or rng.random() < 0.7]
    pairs += some_pairs(rng, range(len(sizes)), rng.choice([0.5, 0.8]), directed)
    return plain(sizes, pairs + [(source, 0), (source - 1, target)], directed, (source, target))


def clique_ring(rng: Random, directed: bool) -> Model:
    """Cliques with a few ports each, which are joined at random."""
    sizes: list[int] = []
    pairs: list[Pair] = []
    ports = []
    for _ in range(rng.randint(2, 3)):
        clique = range(len(sizes), len(sizes) + rng.randint(3, 4))
        sizes += [rng.choice([2, 3, 4, 7, 12])] + [1] * (len(clique) - 1)
        pairs += [(a, b) for a in clique for b in clique
                  if clique[0] in (a, b) or rng.random() < 0.8]
        ports.append(clique[1:])
    for here, there in itertools.pairwise(ports + ports[:1]):
        pairs += [(rng.choice(here), rng.choice(there)) for _ in range(rng.randint(1, 3))]
    return plain(sizes, pairs, directed, rng.sample(list(itertools.chain(*ports)), 2))


def chains(rng: Random, directed: bool) -> Model:
    """A small graph whose edges are long chains, thetas or strings of diamonds."""
    size, longest = rng.randint(4, 7), rng.choice([3, 3, 40, 300])

    def gadget() -> Gadget:
        theta = tuple(rng.randint(2, longest) for _ in range(rng.randint(1, 2)))
        diamonds = (DIAMOND,) * rng.choice([4, 8, 31, 32, 63, 64])
        return rng.choices([EDGE, (theta,), ((1, *theta),), diamonds, ((2,) * 256,)],
                           weights=[20, 8, 8, 3, 1])[0]

    pairs = some_pairs(rng, range(size), rng.choice([0.5, 0.9]), directed)
    return Model((1,) * size, {pair: gadget() for pair in pairs}, directed, (0, size - 1))


def word_boundary(rng: Random, directed: bool) -> Model:
    """One block with 2^k - 1, 2^k or 2^k + 1 paths, for k near the end of a word."""
    bits = rng.choice([63, 64, 64, 65, 127, 128])
    shortcut = rng.random() < 0.5
    if rng.random() < 0.5:
        pairs = itertools.combinations(range(bits + 2), 2)
        return plain(bits + 2, (p for p in pairs if shortcut or p != (0, bits + 1)), True)
    half = (DIAMOND,) * (bits - 1)
    links = {(0, 1): half, (1, 3): EDGE, (0, 2): EDGE, (2, 3): half}
    return Model((1,) * 4, links | ({(0, 3): EDGE} if shortcut else {}), directed, (0, 3))


def strip(rng: Random, directed: bool) -> Model:
    """Wheels, ladders and narrow grids."""
    width, rows = rng.choice([(1, rng.randint(20, 40)), (2, rng.randint(15, 70)),
                              (3, rng.randint(6, 9))])
    size = width * rows
    pairs = [(v, v + width) for v in range(size - width)]
    pairs += [(v, v + 1) for v in range(size) if (v + 1) % width]
    if width == 1:
        pairs += [(size - 1, 0)] + [(size, v) for v in range(size)]
    ends = rng.randrange(size // 3), size - 1 - rng.randrange(size // 3)
    return plain(size + 1, mostly_both_ways(rng, pairs), directed, ends)


def nearly_acyclic(rng: Random, _directed: bool) -> Model:
    size, reach = rng.randint(30, 150), rng.randint(3, 7)
    pairs = [(a, b) for a in range(size) for b in range(a + 1, min(size, a + reach + 1))
             if rng.random() < 0.7]
    pairs += [(v + rng.randint(1, 7), v)
              for v in rng.sample(range(size - 8), rng.choice([0, 1, 3, 10]))]
    return plain(size, pairs, True, (rng.randrange(4), size - 1 - rng.randrange(4)))


def sparse(rng: Random, directed: bool) -> Model:
    size = rng.randint(25, 140)
    tree = [(rng.randrange(max(0, v - 6), v), v) for v in range(1, size)]
    chords = [(rng.randrange(size), rng.randrange(size)) for _ in range(rng.randint(2, 14))]
    return plain(size, mostly_both_ways(rng, tree) + chords, directed, rng.sample(range(size), 2))


def short_limit(rng: Random, directed: bool) -> Model:
    size = rng.choice([30, 63, 64, 65, 66, 130, 300])
    degree, longest = rng.choice([(3, 10), (5, 7), (9, 5)])
    return plain(size, some_pairs(rng, range(size), degree / size, directed), directed,
                 limit=rng.randint(3, longest))


FAMILIES: list[Callable[[Random, bool], Model]] = [
    uniform, near_cliques, symmetric, twins, clique_ring, chains, word_boundary, strip,
    nearly_acyclic, sparse, short_limit]
