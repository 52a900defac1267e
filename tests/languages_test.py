"""The header, C, Rust and JSON, as those languages' own tools read them."""

import json

from command import Test, main

# An annotated value, its type in C, and its count.
NUMBERS = [
    ("i8 = -128", "int8_t", -128),
    ("i16<#0.01C> = -#12.5C", "int16_t", -1250),
    ("i32 = -2147483648", "int32_t", -(2**31)),
    ("i64<ns> = -9223372036854775808ns", "int64_t", -(2**63)),
    ("u8 = 255", "uint8_t", 255),
    ("u16<ms> = 1.5s", "uint16_t", 1500),
    ("u32 = 4294967295", "uint32_t", 2**32 - 1),
    ("u64<B> = #16EiB - #1B", "uint64_t", 2**64 - 1),
]
SOURCE = "".join(f"let $n{i}: {text};\n" for i, (text, _, _) in enumerate(NUMBERS))
SOURCE += r"""
let $rail: f32<V> = -#3.3V; let $huge: f32 = 3.0e38; let $whole: f32 = 2.0; let $pi: f64 = 3.14159;
let $steps: [u16<ms>] = [0.1s, 0.4s]; let $none: [int] = []; let $on = true;
let $text = "a\"\\??/é*/\n\0\u{202e}[z]"; let $names = ["x", "yz"];
"""
STRICT = "-Wall -Wextra -Wconversion -pedantic -Werror".split()


class Languages(Test):
    def build(self, *outputs):
        for output in outputs:
            self.exlit("build", self.write("app.ori", SOURCE), "-o", output)

    def test_c(self):
        self.build("app.h", "app.c")
        program = '#include "app.c"\n#include "app.h"\n#include <assert.h>\n'
        checks = "sizeof app_rail == 4 && app_rail == -3.3f && app_rail == APP_RAIL"
        checks += " && APP_HUGE == 3e38f && sizeof APP_WHOLE == 4 && app_pi == 3.14159"
        checks += " && sizeof app_steps == 4 && app_steps[1] == 400"
        for i, (_, name, count) in enumerate(NUMBERS):
            wanted = f"{count}u" if count > 0 else f"({count + 1} - 1)"
            program += f"#if APP_N{i} != {wanted}\n#error\n#endif\nextern const {name} app_n{i};\n"
            checks += f" && app_n{i} == {wanted}"
        self.write("main.c", f"{program}int main(void) {{ assert({checks}); }}\n")
        for compiler in ("cc", "clang-14"):
            self.run_program(compiler, "-std=c99", *STRICT, "main.c")
            self.run_program("./a.out")
        self.assertRegex(self.read("app.c"), rb"/\* Temperature, in .*: -#12.5C \*/")

    def test_a_narrow_double_is_not_taken_for_a_wide_one(self):
        for value, status in (
            ("= 0.1", 0),
            (": f32 = 0.1", 0),
            (": f64 = 0.1", 1),
            ("= 1.0e99", 1),
        ):
            for output in ("a.h", "a.c"):
                self.exlit("build", self.write("a.ori", f"let $a {value}"), "-o", output)
                command = f"clang-14 --target=avr -ffreestanding -w -fsyntax-only {output}"
                done = self.run_program(*command.split(), status=status)
                self.assertEqual("store it as `f32`" in done.err, bool(status))

    def test_rust(self):
        self.build("app.rs")
        checks = "".join(
            f"assert_eq!(APP_N{i}, {count}{text[:3].strip()});"
            for i, (text, _, count) in enumerate(NUMBERS)
        )
        checks += r"""
            assert_eq!((APP_RAIL, APP_HUGE, APP_WHOLE), (-3.3f32, 3e38f32, 2f32));
            assert_eq!((APP_STEPS, APP_NAMES, APP_ON), ([100u16, 400], ["x", "yz"], true));
            assert_eq!(APP_TEXT, "a\"\\??/é*/\n\0\u{202e}[z]");"""
        self.write("main.rs", f'include!("app.rs"); fn main() {{ {checks} }}')
        self.write(
            "lib.rs", '//! A crate.\n#![no_std]\n#![deny(missing_docs)]\ninclude!("app.rs");'
        )
        self.run_program(*"rustc -Dwarnings --crate-type lib --emit metadata lib.rs".split())
        self.run_program("rustc", "-Dwarnings", "main.rs")
        self.run_program("./main")

    def test_json(self):
        self.build("app.json")
        found = {
            c["name"]: (c["storage"], c["value"])
            for c in json.loads(self.read("app.json"))["constants"]
        }
        for i, (text, _, count) in enumerate(NUMBERS):
            self.assertEqual(found[f"n{i}"], (text[:3].strip(), str(count)))
        self.assertEqual(found["rail"], ("f32", -3.299999952316284))
        self.assertEqual(found["steps"], ("u16", ["100", "400"]))
        self.assertEqual(found["on"], (None, True))

    def said(self, kind, prefix, source, status):
        flags = ("--emit", kind, "--prefix", prefix)
        return self.exlit("build", "-", *flags, input=source.encode(), status=status).err

    def test_names_that_a_language_cannot_take(self):
        for kinds, prefix, source, code in (
            ("header c rust", "p_", "let $größe = 1", "E0002"),
            ("header c", "", "let $class = 1", "E0002"),
            ("header c", "", "let $size_max = 1", "E0002"),
            ("header c rust", "p_", "let $a = 1; let $A = 2", "E2006"),
        ):
            for kind in kinds.split():
                self.assertIn(code, self.said(kind, prefix, source, 1))
        self.assertEqual(self.said("rust", "", "let $class = 1; let $path_max = 1", 0), "")

    def test_names_that_the_c_library_has(self):
        for prefix, source, wanted in (
            ("clock_", "let $t = 1s", r"`clock_t`(.|\n)*symbol clashes with <time.h>"),
            ("path_", "let $max = 1", r"`PATH_MAX`(.|\n)*macro clashes with <limits.h>"),
            ("", "let $sleep = 1s", r"W0917(.|\n)*<unistd.h>"),
            ("clock_", "let $period = 1s", r"^$"),
            ("path_", "let $max = 1 // exlit: allow W0917", r"^$"),
        ):
            self.assertRegex(self.said("header", prefix, source, 0), wanted)


main()
