"""Compressed files and archives."""

import bz2
import gzip
import io
import lzma
import subprocess
import tarfile
import zipfile

from harness import FIXTURES, KITE, CliTest, grid_text


def zstd(content):
    return subprocess.run(["zstd", "-c"], input=content, capture_output=True, check=True).stdout


def as_zip(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def as_tar(members):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, zstd]
GRID = grid_text(200).encode()
GRID_EDGES = 2 * 200 * 199
PROSE = b"A kite\n\nDrawn for these tests, and of no other use.\n"


class Packed(CliTest):
    def edges(self, content, *flags):
        return self.json("info", "-", *flags, stdin=content)["graph"]["edges"]

    def test_streams_of_one_or_several_members(self):
        for compress in COMPRESSORS:
            self.assertEqual(self.edges(compress(GRID)), GRID_EDGES)
            parts = [GRID[:100001], b"", GRID[100001:]]
            self.assertEqual(self.edges(b"".join(map(compress, parts))), GRID_EDGES)
            self.assertEqual(self.edges(compress(as_tar({"g.txt": GRID}))), GRID_EDGES)
        self.assertEqual(self.edges(gzip.compress(gzip.compress(GRID))), GRID_EDGES)

    def test_a_cut_off_or_damaged_download(self):
        for pack in [*COMPRESSORS, lambda content: as_zip({"g.txt": content}),
                     lambda content: gzip.compress(as_tar({"g.txt": content}))]:
            packed = pack(GRID)
            middle = len(packed) // 2
            self.assert_refused("cut off", "info", "-", stdin=packed[:middle])
            damaged = packed[:middle] + bytes([packed[middle] ^ 1]) + packed[middle + 1:]
            self.assert_refused("standard input", "info", "-", stdin=damaged)
        for compress in COMPRESSORS:
            self.assert_refused("cut off", "info", "-", stdin=compress(GRID)[:-1])
        self.assert_refused("cut off", "info", "-", stdin=as_tar({"g.txt": GRID})[:90000])

    def test_a_cut_anywhere_in_a_later_stream(self):
        for compress in COMPRESSORS:
            first, second = compress(b"1 2\n"), compress(b"2 3\n")
            for size in range(1, len(second)):
                self.assert_refused("cut off", "info", "-", stdin=first + second[:size])
            self.assertEqual(self.edges(first + second + 8 * b"\0"), 2)

    def test_json_is_the_graph_only_if_nothing_else_is(self):
        links = b'[{"source": 1, "target": 2}]'
        self.assertEqual(self.edges(as_zip({"README": PROSE, "g.json": links})), 1)
        self.assertEqual(self.edges(as_zip({"g.json": links, "kite.txt": KITE.read_bytes()})), 6)

    def test_one_graph_beside_its_companions(self):
        def fixture(name):
            return (FIXTURES / name).read_bytes()

        for members in [
            {"k/README.kite": PROSE, "k/meta.kite": PROSE, "k/out.kite": fixture("out.kite")},
            {"kite.mtx": fixture("kite.mtx"), "readme.html": b"<html>", "__MACOSX/._k": b"\0"},
            {"kite.txt": PROSE, "kite.gml": fixture("kite.gml")},
            {"k/k_nodename.txt": PROSE, "k/k.mtx": fixture("kite.mtx"), "k/k_coord.mtx": PROSE},
            {"nodes.csv": b"Id,Label\n1,a\n", "kité.csv.gz": gzip.compress(fixture("kite.csv"))},
        ]:
            for pack in [as_zip, as_tar]:
                self.assertEqual(self.edges(pack(members)), 6)

    def test_an_archive_that_is_not_clear(self):
        two = as_zip({"d/a.txt": KITE.read_bytes(), "d/b.edges": "1 2\n"})
        self.assert_refused("'d/a.txt', 'd/b.edges'; choose one with --member", "info", "-",
                            stdin=two)
        self.assertEqual(self.edges(two, "--member", "b.edges"), 1)
        self.assert_refused("holds no 'c'", "info", "-", "--member", "c", stdin=two)
        self.assert_refused("holds no graph", "info", "-", stdin=as_zip({"README": PROSE}))
        self.assert_refused("'g.txt':2: ", "info", "-", stdin=as_zip({"g.txt": "1 2\n3\n"}))
        self.assert_refused("CSV", "info", "-", stdin=as_zip({"[Content_Types].xml": "<a/>"}))
