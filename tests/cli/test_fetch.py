"""scripts/fetch_datasets.py, against a server on loopback."""

import csv
import os
import random
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

from harness import DATASETS, CliTest

CONTENT = random.Random(1).randbytes(5000)


class Host(HTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.content, self.tag, self.cut = CONTENT, '"1"', len(CONTENT)
        self.resumes = self.gives_length = True
        self.starts: list[int] = []


class Handler(BaseHTTPRequestHandler):
    server: Host

    def do_GET(self) -> None:
        host, start = self.server, 0
        if self.path != "/graph":
            return self.send_error(404)
        if host.resumes and self.headers["If-Range"] == host.tag:
            start = int(self.headers["Range"].removeprefix("bytes=").removesuffix("-"))
        host.starts.append(start)
        size = len(host.content)
        self.send_response(206 if start else 200)
        self.send_header("ETag", host.tag)
        if start:
            self.send_header("Content-Range", f"bytes {start}-{size - 1}/{size}")
        if host.gives_length:
            self.send_header("Content-Length", str(size - start))
        self.end_headers()
        self.wfile.write(host.content[start:host.cut])

    def log_message(self, *arguments: object) -> None:
        pass


class FetchTest(CliTest):
    def setUp(self) -> None:
        super().setUp()
        self.host = self.enterContext(Host())
        threading.Thread(target=self.host.serve_forever, args=[0.01]).start()
        self.addCleanup(self.host.shutdown)
        url = f"http://127.0.0.1:{self.host.server_port}"
        self.manifest = self.write("manifest.tsv", "name\tpapers\tfile\turl\tcredit\n"
                                   f"gone\tpaper\tgone.txt\t{url}/gone\tNobody\n"
                                   f"good\tother,paper\tgood.txt\t{url}/graph\tThe test\n")
        self.file = self.folder / "graphs/good.txt"

    def fetch(self, name: str = "good", code: int = 0) -> str:
        return self.script("fetch_datasets.py", "--manifest", self.manifest, self.file.parent, name,
                           code=code, env={**os.environ, "no_proxy": "127.0.0.1"})

    def interrupt(self) -> None:
        self.host.cut = 2000
        self.fetch(code=1)
        self.assertIn("got 2000 of 5000 bytes", self.stderr)
        self.assertFalse(self.file.exists())
        self.host.cut = len(CONTENT)

    def test_resumes_and_then_downloads_no_more(self) -> None:
        self.interrupt()
        self.assertEqual(self.fetch(), f"{self.file}\tThe test\n")
        self.fetch()
        self.assertEqual((self.file.read_bytes(), self.host.starts), (CONTENT, [0, 2000]))

    def test_starts_again_if_the_server_cannot_resume(self) -> None:
        self.interrupt()
        self.host.resumes = False
        self.fetch()
        self.assertEqual(self.file.read_bytes(), CONTENT)

    def test_starts_again_if_the_file_changed(self) -> None:
        self.interrupt()
        self.host.content, self.host.tag = CONTENT[::-1], '"2"'
        self.fetch()
        self.assertEqual(self.file.read_bytes(), CONTENT[::-1])

    def test_refuses_a_file_of_unknown_length(self) -> None:
        self.host.gives_length = False
        self.fetch(code=1)
        self.assertIn("no length", self.stderr)
        self.assertFalse(self.file.exists())

    def test_one_failure_does_not_stop_a_paper(self) -> None:
        self.fetch("paper", code=1)
        self.assertIn("404", self.stderr)
        self.assertEqual(list(self.file.parent.glob("*.txt")), [self.file])

    def test_unknown_name(self) -> None:
        self.fetch("nope", code=2)
        self.assertIn("'nope'", self.stderr)

    def test_the_manifest_is_complete_and_unambiguous(self) -> None:
        with (DATASETS / "manifest.tsv").open() as file:
            rows = list(csv.DictReader(file, delimiter="\t"))
        self.assertTrue(all(all(row.values()) for row in rows))
        for column in ["name", "file", "url"]:
            self.assertEqual(len({row[column] for row in rows}), len(rows))
        self.assertEqual(sum("chehreghani" in row["papers"] for row in rows), 22)
