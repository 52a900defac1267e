"""Objects, headers and depfiles, as C compilers, linkers and Make take them."""

import os

from command import IS_SANITIZED, ROOT, Test, main

SOURCE = r"""
let $timeout = 1.5s; let $least = -9223372036854775808ns; let $ratio = -0.1; let $on = true;
let $text = "a\"\\??/é*/\n\0z"; let $cuts = [#1in, #3/8in]; let $names = ["x", "yz"]; let $flags = [false, true];
let $none: [int] = [];
"""
PROGRAM = r"""
#include "app.h"
#include "app.h"
#include <assert.h>
#include <string.h>
static_assert(APP_TIMEOUT == 1500000000 && APP_LEAST == INT64_MIN, "macros are constant");
int main(void) {
    const int64_t cuts[] = APP_CUTS;
    assert(app_timeout == APP_TIMEOUT && app_least == APP_LEAST && app_ratio == -0.1 && app_ratio == APP_RATIO && app_on);
    assert(sizeof app_text == 14 && memcmp(app_text, "a\"\\?\?/é*/\n\0z", 14) == 0 && memcmp(app_text, APP_TEXT, 14) == 0);
    assert(sizeof app_cuts == 16 && app_cuts[1] == 7560 && cuts[0] == 20160 && strcmp(app_names[1], "yz") == 0 && app_flags[1]);
    return 0;
}
"""


class Backend(Test):
    def test_every_output_links_into_a_pie(self):
        self.write("app.ori", SOURCE)
        self.write("main.c", PROGRAM)
        for name in ("app.h", "app.o", "app.s", "app.ll", "app.bc"):
            self.exlit("build", "app.ori", "-o", name)
        strict = [
            "-Wall",
            "-Wextra",
            "-pedantic",
            "-Werror",
            "-fPIE",
            "-pie",
            "-Wl,--fatal-warnings",
        ]
        for command in (
            ["cc", "-std=c11", "main.c", "app.o"],
            ["cc", "-std=c11", "main.c", "app.s"],
            ["c++", "-std=c++17", "app.o", "-xc++", "main.c"],
        ):
            self.run_program(*command, *strict)
            self.run_program("./a.out")
        self.assertEqual(self.read("app.ll"), self.exlit("build", "app.ori").stdout)
        self.assertIn(b"@app_timeout = constant i64 1500000000", self.read("app.ll"))
        self.assertEqual(self.read("app.bc")[:4], b"BC\xc0\xde")

    def test_targets(self):
        self.write("app.ori", SOURCE)
        for triple, magic in (
            ("aarch64-linux-gnu", b"\x7fELF\2"),
            ("thumbv7em-none-eabi", b"\x7fELF\1"),
            ("riscv32-unknown-elf", b"\x7fELF\1"),
            ("wasm32", b"\0asm"),
            ("x86_64-pc-windows-msvc", b"\x64\x86"),
            ("arm64-apple-macos", b"\xcf\xfa\xed\xfe"),
        ):
            self.assertTrue(
                self.exlit(
                    "build", "app.ori", "--emit", "obj", "--target", triple
                ).stdout.startswith(magic),
                triple,
            )
        big_endian = self.exlit(
            "build", "app.ori", "--emit", "obj", "--target", "powerpc64-linux-gnu"
        ).stdout
        self.assertIn((1500000000).to_bytes(8, "big"), big_endian)
        for triple in ("z80-none", "", "nvptx64", "x86_64-none-wasm"):
            self.assertIn(
                "exlit: ",
                self.exlit("build", "app.ori", "-o", "a.o", "--target", triple, status=2).err,
            )
        self.assertEqual(os.listdir(self.folder), ["app.ori"])

    def test_output_is_the_same_from_any_folder(self):
        for kind in ("llvm-ir", "llvm-bc", "asm", "obj", "header", "json"):
            first, second = (
                self.exlit("build", self.write(f"{name}/app.ori", SOURCE), "--emit", kind).stdout
                for name in ("a", "b/c")
            )
            self.assertEqual(first, second)

    def test_names_that_c_cannot_take(self):
        for source, prefix, code in (
            ("let $größe = 1", "p_", "E0002"),
            ("let $class = 1", "", "E0002"),
            ("let $size_max = 1", "", "E0002"),
            ("let $a = 1; let $A = 2", "p_", "E2006"),
        ):
            self.assertIn(
                code,
                self.exlit(
                    "build",
                    "-",
                    "--emit",
                    "header",
                    "--prefix",
                    prefix,
                    input=source.encode(),
                    status=1,
                ).err,
            )

    def test_a_file_name_is_never_code(self):
        self.write("9*\n#error ??\\.ori", "let $a = 1s")
        for name in ("a.h", "a.s"):
            self.exlit("build", "9*\n#error ??\\.ori", "-o", name)
            self.run_program("cc", "-std=c11", "-Wall", "-Werror", "-c", name, "-o", "out")
        self.assertIn(
            "cannot name",
            self.exlit(
                "build", "9*\n#error ??\\.ori", "-o", "a.h", "--depfile", "a.d", status=2
            ).err,
        )

    def test_make_reads_the_depfile(self):
        inputs = [
            self.write("a $(error x) #1.calc", "use lib::clock\nt = 2 tick"),
            self.write("lib/clock.calc", "unit tick = 1 ms"),
            self.write("units: a.calc", ""),
            self.write("rates.json", '{"base": "USD", "rates": {}}'),
        ]
        self.write("Makefile", "out.json:\n\ttrue\ninclude out.d\n")
        self.exlit(
            "build",
            inputs[0].name,
            "--units",
            inputs[2].name,
            "--rates",
            "rates.json",
            "-o",
            "out.json",
            "--depfile",
            "out.d",
        )
        for changed in (None, *inputs):
            for path in inputs:
                os.utime(path, (0, 2**32 if path == changed else 0))
            self.run_program("make", "-q", status=int(changed is not None))

    def test_only_an_llvm_output_loads_llvm(self):
        self.write("a.ori", "let $a = #1m")
        for line in (
            "check a.ori",
            "lower a.ori",
            "eval a.ori",
            "build a.ori --emit header",
            "build a.ori",
        ):
            self.assertEqual(
                "libLLVM" in self.exlit(*line.split(), env={"LD_DEBUG": "files"}).err,
                line == "build a.ori",
            )

    def test_the_example_driver(self):
        minori, folder = os.environ["MINORI"], ROOT / "examples/driver"
        leaks = {"ASAN_OPTIONS": "detect_leaks=0"} if IS_SANITIZED else {}  # ORC keeps some memory
        self.assertEqual(
            self.run_program(minori, "retry.ori", cwd=folder, env=leaks).out, "19500250000\n"
        )
        self.assertEqual(
            self.run_program(minori, "errors.ori", cwd=folder, status=1).err.splitlines(),
            [
                "errors.ori:1: E0911: 1.5 nanoseconds is not a whole number",
                "errors.ori:3: M002: the types of the operands do not match",
                "errors.ori:4: E0911: 0.5 bytes is not a whole number",
            ],
        )


main()
