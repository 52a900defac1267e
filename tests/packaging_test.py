"""The main job from each way of getting exlit, outside the checkout, with docs/embedding.md's code."""

import os
import re
import shutil

from command import ROOT, Test, main
from examples import blocks_of

BUILD, CMAKE = os.environ["BUILD"], os.environ["CMAKE"]
LLVM = f"-DEXLIT_LLVM_CONFIG={os.environ['LLVM_CONFIG']}"
FIND_PACKAGE = "find_package(exlit REQUIRED)"


class Packaging(Test):
    def setUp(self):
        super().setUp()
        for _, _, flags, text in blocks_of(ROOT / "docs/embedding.md"):
            if flags:
                self.write("my app/" + flags[0].removeprefix("file="), text)
        self.project = self.read("my app/CMakeLists.txt").decode()

    def install(self, build=BUILD):
        self.run_program(CMAKE, "--install", build, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "moved")

    def cmake(self, source, *flags):
        self.run_program(CMAKE, "-S", source, "-B", "out", "-GNinja", *flags)
        return self.run_program(CMAKE, "--build", "out").out

    def assert_main_job(self, command):
        self.assertIn(
            "@service_request_timeout = constant i64 1500000000",
            self.run_program(command, "build", ROOT / "examples/service.ori").out,
        )

    def assert_app(self, program, ticks=49152):
        self.assertEqual(self.run_program(program).out, f"{ticks} ticks\n")

    def test_the_moved_tree(self):
        tree = self.install()
        self.assert_main_job(tree / "bin/exlit")
        loaded = self.run_program("ldd", tree / "bin/exlit").out
        self.assertNotIn(BUILD, loaded)
        self.assertNotRegex(loaded, r"libicu|libstdc|libedit|libLLVM")
        for name in (
            "man/man1/exlit.1",
            "bash-completion/completions/exlit",
            "zsh/vendor-completions/_exlit",
        ):
            self.assertTrue((tree / "share" / name).is_file(), name)
        self.assertEqual(len([*tree.glob("lib*/**/libexlit*.so.0")]), 2)
        for library in (*tree.glob("lib*/**/*.so"), *tree.glob("lib*/**/*.a")):
            symbols = self.run_program(
                "nm", "-Dj" if library.suffix == ".so" else "-gj", "--defined-only", library
            ).out.split()
            self.assertEqual(
                [s for s in symbols if not s.startswith("exlit_") and not s.endswith(".o:")], []
            )

    def test_the_deb(self):
        self.run_program(
            CMAKE.removesuffix("cmake") + "cpack",
            "--config",
            f"{BUILD}/CPackConfig.cmake",
            "-B",
            self.folder,
        )
        (package,) = self.folder.glob("*.deb")
        needs = self.run_program("dpkg-deb", "--field", package, "Depends").out
        for name in ("libgmp", "libmpfr", "libicu", "libjson-c", "libedit", "libllvm", "tzdata"):
            self.assertIn(name, needs)
        self.run_program("dpkg-deb", "--extract", package, "root")
        self.assert_main_job("root/usr/bin/exlit")

    def test_find_package_and_rebuilding(self):
        tree = self.install()
        self.write("my app/clock.calc", self.read("my app/board.calc"))
        self.write("my app/board.calc", "use clock")
        self.cmake("my app", f"-DCMAKE_PREFIX_PATH={tree}")
        self.assert_app("out/app")
        self.assertIn("no work to do", self.cmake("my app"))
        self.write("my app/clock.calc", "base Time = 1 ms")
        self.cmake("my app")
        self.assert_app("out/app", 1500)

    def test_find_package_for_the_example_driver(self):
        shutil.copytree(ROOT / "examples/driver", self.folder / "driver")
        self.cmake("driver", f"-DCMAKE_PREFIX_PATH={self.install()}")
        self.assertEqual(self.run_program("out/minori", "driver/retry.ori").out, "19500250000\n")

    def test_cross_compiling(self):
        self.write(
            "my app/CMakeLists.txt",
            self.project.replace("add_executable(app main.c)", "add_library(app STATIC use.c)"),
        )
        self.write("my app/use.c", '#include "app.h"\nint64_t get(void) { return app_timeout; }')
        self.cmake(
            "my app",
            f"-DCMAKE_PREFIX_PATH={self.install()}",
            "-DCMAKE_SYSTEM_NAME=Generic",
            "-DCMAKE_C_COMPILER=clang-14",
            "-DCMAKE_C_COMPILER_TARGET=thumbv7em-none-eabi",
            "-DCMAKE_C_FLAGS=-ffreestanding",
            "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY",
        )
        self.assertEqual(
            re.findall(r"Machine: +(\w+)", self.run_program("readelf", "-h", "out/libapp.a").out),
            ["ARM", "ARM"],
        )

    def test_make(self):
        self.run_program(
            "make", cwd="my app", env={"PATH": f"{self.install()}/bin:{os.environ['PATH']}"}
        )
        self.assert_app("my app/app")

    def test_pkg_config(self):
        folder = next(self.install().glob("lib*/**/pkgconfig"))
        for package, program, wanted in (
            ("exlit-scan", "scan.c", "1500000000 ns in 4 bytes\n"),
            ("exlit", "host.c", "stud = 1867320 yd/725760\n"),
            ("exlit-llvm", "module.c", "@app_timeout = constant i64 1500000000"),
        ):
            flags = self.run_program(
                "pkg-config", "--cflags", "--libs", package, env={"PKG_CONFIG_PATH": str(folder)}
            ).out.split()
            strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
            self.run_program(
                "cc",
                "-std=c11",
                *strict,
                f"my app/{program}",
                *flags,
                f"-Wl,-rpath,{folder.parent}",
            )
            self.assertIn(wanted, self.run_program("./a.out").out)
            self.write(
                "header.cc",
                re.search(r"#include <exlit/.*", self.read(f"my app/{program}").decode())[0],
            )
            self.run_program(
                "c++",
                "-std=c++17",
                *strict,
                "-fsyntax-only",
                "header.cc",
                *(f for f in flags if f.startswith("-I")),
            )

    def test_fetch_content(self):
        shutil.copytree(
            ROOT,
            self.folder / "repository",
            ignore=lambda at, names: [
                n for n in names if at == str(ROOT) and n.startswith(("build", "."))
            ],
        )
        for line in (
            "init -b main",
            "add .",
            "-c user.name=test -c user.email=test@example.com commit -m copy",
        ):
            self.run_program("git", *line.split(), cwd="repository")
        fetch = f"include(FetchContent)\nFetchContent_Declare(exlit GIT_REPOSITORY file://{self.folder}/repository GIT_TAG main)\nFetchContent_MakeAvailable(exlit)"
        self.write(
            "my app/CMakeLists.txt",
            self.project.replace(FIND_PACKAGE, fetch)
            + "add_executable(host host.c)\ntarget_link_libraries(host PRIVATE exlit::exlit)",
        )
        log = self.cmake("my app", LLVM, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        self.assert_app("out/app")
        self.assertIn("1867320", self.run_program("out/host").out)
        self.assertNotRegex(log, "_test|fuzz")
        (command,) = re.findall(
            r'"command": .*host\.c', self.read("out/compile_commands.json").decode()
        )
        self.assertNotRegex(command, r" -(W|D|O|f|std)")

    def test_without_llvm(self):
        self.cmake(
            ROOT,
            "-DEXLIT_LLVM=OFF",
            "-DEXLIT_BUILD_TESTS=OFF",
            "-DCMAKE_BUILD_TYPE=Debug",
            "-DCMAKE_C_FLAGS=-DEXLIT_PORTABLE",
            "-DEXLIT_WERROR=ON",
        )
        command = self.install("out") / "bin/exlit"
        self.assertIn(
            "INT64_C(1500000000)",
            self.run_program(command, "build", "my app/app.ori", "--emit", "header").out,
        )
        self.assertIn(
            "without LLVM", self.run_program(command, "build", "my app/app.ori", status=2).err
        )

    def test_the_scanner_needs_only_a_c_compiler(self):
        self.cmake(ROOT, "-DEXLIT_SCAN_ONLY=ON", "-DCMAKE_DISABLE_FIND_PACKAGE_PkgConfig=ON")
        self.run_program("cc", f"-I{ROOT}/include", "my app/scan.c", "out/libexlit_scan.a")
        self.assertIn("1500000000", self.run_program("./a.out").out)


main()
