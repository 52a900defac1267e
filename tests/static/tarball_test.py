"""The static build, as someone gets it: from its tarball, by the recipe of docs/ci.md."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from command import EXLIT, ROOT, Test, main
from examples import blocks_of

BUILD, CMAKE = os.environ["BUILD"], os.environ["CMAKE"]


class Tarball(Test):
    packed = None

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.packed = Path(folder.name)

    def setUp(self):
        super().setUp()
        if not any(self.packed.iterdir()):
            cpack = Path(CMAKE).with_name("cpack")
            self.run_program(cpack, "--config", f"{BUILD}/CPackConfig.cmake", "-B", self.packed)
        (tarball,) = self.packed.glob("*.tar.gz")
        (self.folder / "tools").mkdir()
        shutil.copy(tarball, self.folder / "tools")
        self.command = self.install_as_ci_does() / "exlit"
        self.tree = self.command.parent.parent
        self.write("app.ori", "pub let $timeout = 1.5s;")

    def install_as_ci_does(self):
        page = (ROOT / "docs/ci.md").read_text()
        (step,) = set(re.findall(r"name: Install exlit\n +run: \|\n((?: {10}.*\n)+)", page))
        runner = {"RUNNER_TEMP": str(self.folder), "GITHUB_PATH": str(self.folder / "path")}
        self.run_program("sh", "-ec", step, env=runner)
        return Path(self.read("path").decode().strip())

    def write_the_manuals_files(self):
        for _, _, flags, text in blocks_of(ROOT / "docs/embedding.md"):
            if flags:
                self.write(flags[0].removeprefix("file="), text)

    def test_the_command_is_one_small_file(self):
        self.assertLess(self.command.stat().st_size, 4_000_000)
        for command in (self.command, EXLIT):
            headers = self.run_program("readelf", "-ld", command).out
            self.assertNotRegex(headers, "INTERP|NEEDED")
        alone = shutil.move(self.command, self.folder / "alone")
        shutil.rmtree(self.tree)
        for output in ("json", "header", "c", "rust"):
            built = self.run_program(alone, "build", "app.ori", "--emit", output).out
            self.assertIn("1500000000", built.replace("_", ""))

    def test_it_refuses_llvm_outputs_by_name(self):
        for flags in ("", "-o a.ll", "-o a.bc", "-o a.s", "-o a.o", "--emit obj --target avr"):
            done = self.run_program(self.command, "build", "app.ori", *flags.split(), status=2)
            self.assertIn("without LLVM", done.err)
        self.assertEqual([*self.folder.glob("a.*")], [])

    def test_it_refuses_other_locales_by_name(self):
        for arguments, status in (
            (("--locale", "de-DE", "-e", "1"), 2),
            (("--dialect", "ori", "-e", '#1m.format("de-DE")'), 1),
        ):
            done = self.run_program(self.command, "eval", *arguments, status=status)
            self.assertRegex(done.err, "`de-DE`.*static build")

    def test_it_names_what_is_linked_in(self):
        notices = self.tree / "share/doc/exlit/licences"
        for name in ("glibc", "GMP", "MPFR", "json-c", "ICU", "LGPL-2.1", "LGPL-3", "GPL-3"):
            self.assertGreater((notices / name).stat().st_size, 500, name)

    def test_the_archives_define_only_their_own_names(self):
        archives = sorted(self.tree.glob("lib*/**/libexlit*"))
        self.assertEqual([a.name for a in archives], ["libexlit.a", "libexlit_scan.a"])
        symbols = self.run_program("nm", "-gj", "--defined-only", *archives).out.split()
        self.assertEqual([s for s in symbols if not re.match(r"exlit_|.*:$", s)], [])

    def test_pkg_config(self):
        self.write_the_manuals_files()
        env = {"PKG_CONFIG_PATH": str(next(self.tree.glob("lib*/**/pkgconfig")))}
        flags = self.run_program("pkg-config", "--cflags", "--libs", "exlit", env=env).out.split()
        for linking in ([], ["-static"]):
            self.run_program("cc", "host.c", *flags, *linking)
            self.assertEqual(self.run_program("./a.out").out, "stud = 1867320 yd/725760\n")

    def test_find_package(self):
        self.write_the_manuals_files()
        host = "add_executable(host host.c)\ntarget_link_libraries(host PRIVATE exlit::exlit)"
        self.write("CMakeLists.txt", self.read("CMakeLists.txt").decode() + host)
        self.run_program(CMAKE, "-B", "out", "-GNinja", f"-DCMAKE_PREFIX_PATH={self.tree}")
        self.run_program(CMAKE, "--build", "out")
        self.assertEqual(self.run_program("out/app").out, "49152 ticks\n")
        self.assertIn("1867320", self.run_program("out/host").out)


main()
