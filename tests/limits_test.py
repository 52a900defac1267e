"""Pathological input in 2 GiB, with 2 MiB of stack.

Nothing is timed: work that is not linear would not end.
"""

import os
import resource
import subprocess

from command import IS_SANITIZED, Test, main

MILLION = 50_000 if IS_SANITIZED else 1_000_000


def cap_memory():
    if not IS_SANITIZED:  # a sanitizer reserves terabytes
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))
        resource.setrlimit(resource.RLIMIT_STACK, (2 << 20, 2 << 20))


class Limits(Test):
    def run_on(self, name, source, *command, status=0):
        self.write(name, source)
        return self.exlit(*command, name, status=status, preexec_fn=cap_memory)

    def assert_past_limit(self, name, source):
        lines = self.run_on(name, source, "check", "--format", "short", status=1).err.splitlines()
        self.assertEqual([line.split()[1] for line in lines], ["error[E0914]:"], source[:40])

    def assert_value(self, name, source, value):
        self.assertIn(
            f'"value": "{value}"', self.run_on(name, source, "build", "--emit", "json").out[:300]
        )

    def test_nesting(self):
        for opening, closing in (
            ("(", ")"),
            ("-", ""),
            ("[", "]"),
            ("`{", "}`"),
            ("f(", ")"),
            ("{", "}"),
            ("2 ** ", ""),
            ("if true then ", " else 1"),
        ):
            self.assert_past_limit("a.ori", f"let $a = {opening * MILLION}1{closing * MILLION};")
        for opening, closing in (("(", ")"), ("-", ""), ("abs(", ")"), ("2^", "")):
            self.assert_past_limit("a.calc", f"a = {opening * MILLION}1{closing * MILLION}")
        self.assert_past_limit("a.ori", "@f () = " + "`{" * MILLION)
        self.assert_value("a.ori", f"let $a = {'(' * 256}1{')' * 256};", 1)

    def test_long_sums(self):
        self.assert_value("a.ori", "let $a = 0ns" + " + 1ns" * MILLION, MILLION)
        self.assert_value("a.ori", "let $a = #0nm" + " + #1nm" * MILLION, MILLION)
        self.assert_value("a.calc", "a = 0 ns" + " + 1 ns" * MILLION, MILLION)
        self.assert_value("a.ori", "let $a = " + "if false then 0 else " * MILLION + "7", 7)

    def test_long_chains(self):
        self.assert_value(
            "a.ori",
            "pub "
            + "".join(f"let $c{i} = $c{i + 1} + 1;\n" for i in range(MILLION))
            + f"let $c{MILLION} = 0;",
            MILLION,
        )
        self.assert_value(
            "a.calc",
            "c0 = 0\n"
            + "".join(f"c{i + 1} = c{i} + 1\n" for i in range(MILLION))
            + f"pub last = c{MILLION}",
            MILLION,
        )

    def test_long_literals(self):
        zeros = "0" * 50 * MILLION
        self.assertIn("1500000000ns", self.run_on("a.ori", f"let $a = 1.5{zeros}s;", "lower").out)
        for literal, code in (
            (f"1{zeros}s", "E0912"),
            (f"0.{zeros}1s", "E0911"),
            (f"#1{zeros}m", "E0914"),
        ):
            report = self.run_on("a.ori", f"let $a = {literal};", "check", status=1).err
            self.assertTrue(code in report and len(report) < 2000, report[:2000])
        self.assert_past_limit("a.calc", "a = 1e999999999999")

    def test_many_errors_on_one_line(self):
        report = self.run_on("a.ori", "@f () = [" + "0.5b," * MILLION + "]", "check", status=1).err
        self.assertLess(max(map(len, report.splitlines())), 300)
        self.assertIn(f"{MILLION} errors", report)
        self.exlit(
            "check",
            "a.ori",
            "--format",
            "github",
            stdout=subprocess.DEVNULL,
            status=1,
            preexec_fn=cap_memory,
        )

    def test_endless_work(self):
        self.assert_past_limit("a.calc", "fn f(n: Scalar) -> Scalar = f(n + 1)\na = f(0)")
        self.assert_past_limit(
            "a.calc",
            "fn f(n: Scalar) -> Scalar = if n < 1 then 1 else f(n - 1) + f(n - 1)\na = f(200)",
        )
        self.assert_past_limit("a.calc", "a = 3\n" + "a = a * a\n" * 100)
        self.assert_past_limit(
            "a.ori",
            'let $s0 = "ab";' + "".join(f"let $s{i + 1} = $s{i} + $s{i};" for i in range(100)),
        )

    def test_endless_const_functions(self):
        for source in (
            "$f (n: int) -> int = $f(n: n + 1); let $a = $f(n: 0);",
            "$f (n: int) -> int = if n < 1 then 1 else $f(n: n - 1) + $f(n: n - 1); let $a = $f(n: 90);",
            "let $a = for i in 0.. yield i;",
            "let $a = { let xs = [1]; loop { xs = xs + xs } };",
            'let $a = { let s = "ab"; loop { s = `{s}{s}` } };',
            "let $a = { let x = #3; loop { x = x * x } };",
            "let $a = { let t = (1, 1); loop { t = (t.1, t.0) } };",
            "let $a = for i in 0..9999999999 if false yield i;",
        ):
            self.assert_past_limit("a.ori", source)

    def test_many_endless_constants(self):
        source = "".join(f"let $c{i} = loop {{ {i} }};\n" for i in range(MILLION // 500))
        self.assertIn("E0914", self.run_on("a.ori", source, "check", status=1).err)

    def test_the_limits_of_ori_are_within_ours(self):
        def sum_to(n):
            return f"{{ let s = 0; for i in 0..{n} do s += i; s }}"

        self.assert_value("a.ori", f"let $a = {sum_to(1_000_000)};", 499999500000)
        self.assert_value(
            "a.ori", "".join(f"let $c{i} = {sum_to(100_000)};" for i in range(40)), 4999950000
        )
        self.assert_value(
            "a.ori",
            "$f (n: int) -> length = match n { 0 -> #0m, _ -> { let rest = [$f(n: n - 1)]; "
            "if n > 0 then (rest[0] + #1nm) * 1 else #0m } }; let $a = $f(n: 1000);",
            1000,
        )
        self.assert_value(
            "a.ori", "let $a = { let xs = []; for i in 0..100000 do xs += [i]; xs.len() };", 100000
        )

    def test_a_long_list_that_many_constants_index(self):
        count = 20_000
        uses = "".join(f"let $c{i} = $table[{count - 1 - i}];\n" for i in range(count))
        self.assert_value("a.ori", f"{uses}let $table = {list(range(count))};", count - 1)

    def test_a_long_chain_of_imports(self):
        for i in range(2000):
            self.write(f"m{i}.ori", f'use "./m{i + 1}" {{ $a as $b }}; pub let $a = $b + 1;')
        self.write("m2000.ori", "pub let $a = 0;")
        self.assert_value("a.ori", 'use "./m1800" { $a }; let $x = $a;', 200)
        self.assert_value("a.ori", 'use "./m0" { $a }; let $x = $a;', 2000)

    def test_long_and_deep_function_bodies(self):
        self.assertIn(
            f"{MILLION};",
            self.run_on("a.ori", "@f () = #0nm" + " + #1nm" * MILLION + ";", "lower").out,
        )
        self.run_on("a.ori", "@f (x: int) = x" + " * x + #1nm" * MILLION, "check")
        self.run_on("a.ori", "@f () = {" + "let a = #1nm * b;" * MILLION + "}", "lower")
        self.run_on("a.ori", "@f () = " + "g(" * MILLION + "#1nm" + ")" * MILLION, "check")

    def test_a_cycle_of_modules(self):
        self.write("b.calc", "use a\nuse b\nunit tick = 1 ms")
        self.assert_value("a.calc", "use b\nt = 2 tick", 2000000)

    def test_a_source_too_large(self):
        os.truncate(self.write("a.ori", ""), (256 << 20) + 1)
        self.assertEqual(self.places("a.ori"), ["a.ori:1:1 E0914"])

    def test_a_closed_pipe_and_a_full_disk(self):
        self.write("a.ori", "".join(f"let $c{i} = 1s;\n" for i in range(20000)))
        reader, writer = os.pipe()
        os.close(reader)
        self.assertEqual(self.exlit("lower", "a.ori", stdout=writer, status=2).err, "")
        os.close(writer)
        with open("/dev/full", "wb") as full:
            for command in (
                ["lower", "a.ori"],
                ["check", "a.ori", "--format=sarif"],
                ["eval", "-e", "1"],
                ["--help"],
            ):
                self.assertIn("No space left", self.exlit(*command, stdout=full, status=2).err)
        self.write("out.json", "earlier")
        self.exlit(
            "build",
            "a.ori",
            "-o",
            "out.json",
            status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)),
        )
        self.assertEqual(
            (self.read("out.json"), sorted(os.listdir(self.folder))),
            (b"earlier", ["a.ori", "out.json"]),
        )


main()
