"""What is installed and packaged works away from the checkout."""

import gzip
import tarfile
from pathlib import Path

from harness import BUILD, ROOT, CliTest, grid_text


class InstallTest(CliTest):
    def assert_assesses(self, prefix: Path) -> None:
        self.assertEqual(self.execute(prefix / "bin/stpaths", "assess", "-", 1, 25, 8512,
                                      stdin=grid_text(5), cwd=self.folder), "YES\n")

    def test_a_moved_prefix_runs_and_links(self) -> None:
        self.execute("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved prefix")
        self.assert_assesses(prefix)
        for name in ["man/man1/stpaths.1", "bash-completion/completions/stpaths",
                     "zsh/site-functions/_stpaths"]:
            self.assertIn("assess", (prefix / "share" / name).read_text())
        for path in prefix.rglob("*.cmake"):
            self.assertNotIn(str(ROOT), path.read_text())

        build = self.folder / "consumer"
        self.execute("cmake", "-G", "Ninja", "-S", ROOT / "tests/consumer", "-B", build,
                     f"-DCMAKE_PREFIX_PATH={prefix}")
        self.execute("cmake", "--build", build)
        self.assertEqual(
            self.execute(build / "consumer", stdin=gzip.compress(grid_text(5).encode())), "8512\n")

    def test_debian_packages(self) -> None:
        self.execute("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        [program], [library] = self.folder.glob("stpaths_*.deb"), self.folder.glob("libst*.deb")
        self.assertEqual(self.execute("dpkg-deb", "-f", program, "Maintainer"),
                         "The stpaths project\n")
        self.assertRegex(self.execute("dpkg-deb", "-f", program, "Depends"), "libc6 .*libgmp10 ")
        self.assertIn("libnauty2-dev", self.execute("dpkg-deb", "-f", library, "Depends"))

        self.execute("dpkg-deb", "-x", program, self.folder / "root")
        self.assert_assesses(self.folder / "root/usr")
        share = self.folder / "root/usr/share"
        self.assertIn(b".TH STPATHS", gzip.decompress((share / "man/man1/stpaths.1.gz")
                                                      .read_bytes()))
        self.assertIn("#compdef stpaths", (share / "zsh/vendor-completions/_stpaths").read_text())
        self.assertIn("Apache", (share / "doc/stpaths/third-party/libnauty2-dev").read_text())

    def test_source_archive_holds_sources_only(self) -> None:
        self.execute("cpack", "--config", BUILD / "CPackSourceConfig.cmake", "-B", self.folder)
        [path] = self.folder.glob("stpaths-*.tar.gz")
        with tarfile.open(path) as archive:
            names = {name.partition("/")[2] for name in archive.getnames()}
        self.assertLessEqual({"CMakeLists.txt", "scripts/build", "packaging/generate"}, names)
        self.assertEqual(names & {".git", "build", "build-sanitize"}, set())
