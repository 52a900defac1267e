"""LLVM's outputs, as C compilers and linkers take them. tests/chips links them for other chips."""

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
ERRORS = """\
let $tick = 1.5ns;

@size () -> Size = 1kb + 1s;
@main () -> Size = 0.5b;
"""


class Backend(Test):
    def test_every_output_links_into_a_pie(self):
        self.write("app.ori", SOURCE)
        self.write("main.c", PROGRAM)
        for name in ("app.h", "app.c", "app.o", "app.s", "app.ll", "app.bc"):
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
            ["cc", "-std=c11", "main.c", "app.c"],
            ["c++", "-std=c++17", "-xc++", "main.c", "app.c"],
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
        for kind in ("llvm-ir", "llvm-bc", "asm", "obj", "header", "c", "rust", "json"):
            first, second = (
                self.exlit("build", self.write(f"{name}/app.ori", SOURCE), "--emit", kind).stdout
                for name in ("a", "b/c")
            )
            self.assertEqual(first, second)

    def ir(self, source, *flags):
        return self.exlit("build", "-", "--prefix", "", *flags, input=source.encode()).out

    def described(self, option, *flags):
        self.exlit("build", self.write("app.ori", SOURCE), "-o", "app.o", *flags)
        return self.run_program("readelf", "-W", option, "app.o").out

    def test_storage_is_the_type_and_the_alignment(self):
        for declaration, wanted in (
            ("u8 = 255", "i8 -1, align 1"),
            ("i16<ms> = -1.5s", "i16 -1500, align 2"),
            ("u32<ms> = 1.5s", "i32 1500, align 4"),
            ("u64<B> = #12EiB", "i64 -4611686018427387904, align 8"),
            ("f32<V> = #250mV", "float 2.500000e-01, align 4"),
            ("[u16<s>] = [1s, 2s]", "[2 x i16] [i16 1, i16 2], align 2"),
            ("[u32] = [1, 1, 1, 1]", "[4 x i32] [i32 1, i32 1, i32 1, i32 1], align 16"),
        ):
            self.assertIn(f"@a = constant {wanted}\n", self.ir(f"let $a: {declaration}"))

    def test_a_double_on_avr(self):
        self.assertIn("float 2.500000e-01", self.ir("let $a = 0.25", "--target", "avr"))
        for source in ("let $a: f64 = 0.25", "let $a = 1.0e300", "let $a = [1.0, 1.0e-300]"):
            self.write("a.ori", source)
            refusal = self.exlit("build", "a.ori", "--target", "avr", status=2)
            self.assertIn("`a` needs a 64-bit double", refusal.err)

    def test_what_an_object_claims(self):
        for option, flags, wanted in (
            ("-n", "x86_64-linux-gnu", "x86 feature: IBT, SHSTK"),
            ("-n", "aarch64-linux-gnu", "AArch64 feature: BTI, PAC"),
            ("-h", "riscv64-linux-gnu", "RVC, double-float ABI"),
            ("-h", "riscv32-unknown-elf --features +f", "single-float ABI"),
            ("-h", "riscv64-linux-gnu --cpu sifive-s21", "RVC, soft-float ABI"),
            ("-A", "arm-none-eabi --cpu cortex-m4", "Tag_CPU_arch: v7E-M"),
            ("-A", "arm-none-eabi --cpu cortex-m4", "Tag_ABI_VFP_args: compatible"),
            ("-A", "thumbv7em-none-eabihf", "Tag_ABI_VFP_args: VFP registers"),
            ("-S", "thumbv7em-none-eabi", ".rodata.app_timeout"),
        ):
            self.assertIn(wanted, self.described(option, "--target", *flags.split()))
        self.assertEqual(self.described("-A", "--target", "arm-none-eabi"), "")
        self.assertIn(".data.rel.ro", self.described("-S", "--target", "aarch64-linux-gnu"))

    def test_a_wrong_processor_or_feature_writes_nothing(self):
        self.write("app.ori", SOURCE)
        for flags, wanted in (
            ("--target arm-none-eabi --cpu cortex-m44", "no processor `cortex-m44`"),
            ("--target x86_64-linux-gnu --cpu cortex-m4", "no processor `cortex-m4`"),
            ("--target riscv32 --features +f,+warp", "no feature `+warp`"),
            ("--target riscv32 --features +m,f", "write `+f`"),
            ("--target riscv64 --cpu sifive-e31", "RV64"),
            ("--target arm-none-eabi --cpu help", "cortex-m4"),
        ):
            done = self.exlit("build", "app.ori", "-o", "a.o", *flags.split(), status=2)
            self.assertIn(wanted, done.err)
        self.assertEqual(os.listdir(self.folder), ["app.ori"])

    def test_a_file_name_is_never_code(self):
        self.write("9*\n#error ??\\.ori", "let $a = 1s")
        for name in ("a.h", "a.c", "a.s"):
            self.exlit("build", "9*\n#error ??\\.ori", "-o", name)
            self.run_program("cc", "-std=c11", "-Wall", "-Werror", "-c", name, "-o", "out")
        self.assertIn(
            "cannot name",
            self.exlit(
                "build", "9*\n#error ??\\.ori", "-o", "a.h", "--depfile", "a.d", status=2
            ).err,
        )

    def test_only_an_llvm_output_loads_llvm(self):
        self.write("a.ori", "let $a = #1m")
        for line in (
            "check a.ori",
            "lower a.ori",
            "eval a.ori",
            "build a.ori --emit header",
            "build a.ori --emit c",
            "build a.ori --emit rust",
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
        self.write("errors.ori", ERRORS)
        self.assertEqual(
            self.run_program(minori, "errors.ori", status=1).err.splitlines(),
            [
                "errors.ori:1: E0911: 1.5 nanoseconds is not a whole number",
                "errors.ori:3: M002: the types of the operands do not match",
                "errors.ori:4: E0911: 0.5 bytes is not a whole number",
            ],
        )


main()
