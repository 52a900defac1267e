"""Flags, exit codes, look-up, and the files that describe the command."""

import re

from command import EXLIT, ROOT, Test, main

SHARE = ROOT / "driver/cli/share"


class Usage(Test):
    def test_wrong_usage_names_its_cause(self):
        self.write("a.ori", "let $a = 1s;")
        self.write("a.calc", "a = 1 s")
        for line, cause in (
            ("", "give a command"),
            ("chek", "`chek`"),
            ("check", "needs PATH"),
            ("check a.ori --fi", "`--fi`"),
            ("check a.ori --format", "needs a value"),
            ("check a.ori --format xml", "`xml`"),
            ("check a.ori -j x", "`x`"),
            ("check a.ori -o x", "does not take"),
            ("check --fix -", "standard input"),
            ("build a.ori b.ori", "too many"),
            ("build b.ori", "No such file"),
            ("build . --emit json", "directory"),
            ("build a.ori -o a.xyz", "extension"),
            ("build a.ori -o no/a.json", "cannot write"),
            ("build a.ori --emit json -o a.ori", "is an input"),
            ("build a.ori --depfile d", "needs `-o"),
            ("build a.ori --prefix 1-", "--prefix"),
            ("lower a.calc", "only an ori"),
            ("check a.ori --base Lenght=um", "Length"),
            ("check a.ori --base Length=kg", "Mass"),
            ("check a.ori --units no", "`no`"),
            ("eval -e 1 --precision 0", "--precision"),
            ("eval -e 1 --locale zz-9", "--locale"),
            ("eval -e 1 --now 2027-02-30", "--now"),
            ("explain E9999", "E0911"),
            ("units kilometr3", "kilometre"),
            ("units Mb", "ambiguous"),
        ):
            with self.subTest(line):
                self.assertIn(cause, self.exlit(*line.split(), status=2).err)

    def test_an_error_leaves_earlier_output(self):
        self.write("a.ori", "let $a = 1.5ns;")
        self.write("out.h", "earlier")
        self.exlit("build", "a.ori", "-o", "out.h", status=1)
        self.exlit("lower", "a.ori", "-o", "out.h", status=1)
        self.assertEqual(self.read("out.h"), b"earlier")

    def test_standard_input_and_dialects(self):
        self.assertEqual(self.constants("-", input=b"let $a = 1m"), {"a": "60000000000"})
        self.assertEqual(
            self.constants("-", "--dialect", "calc", input=b"a = 1m"), {"a": "1000000000"}
        )
        self.assertEqual(self.exlit("eval", input=b"1m\n").out, "1m  │ 1 m\n")
        self.assertEqual(self.exlit("eval", "--dialect", "ori", "-e", "1m").out, "60000000000ns\n")

    def test_units(self):
        self.write(
            "u.calc",
            '@description("One period of the timer")\n@metric_prefixes\n@aliases(tk: short)\nunit tick = 1 ms / 8',
        )
        found = self.exlit("units", "ktk", "--units", "u.calc").out
        for part in ("ktk = 1000 tick", "One period", "1 ms / 8", "metric", "125000000"):
            self.assertIn(part, found)
        self.assertIn("273.15 K", self.exlit("units", "celsius").out)
        self.assertIn("pascal", self.exlit("units", "pressure").out)
        self.assertGreater(len(self.exlit("units").out.splitlines()), 300)

    def test_the_man_page_has_every_flag_and_command(self):
        usage, page = (
            self.exlit("--help").out,
            (SHARE / "exlit.1").read_text().replace("\\-", "-").split("EXAMPLES")[0],
        )
        self.assertEqual(
            *(set(re.findall(r"--[a-z-]+(?: [a-z-]+\|\S+)?", text)) for text in (usage, page))
        )
        for command in re.findall(r"^  exlit (\w+)", usage, re.M):
            self.assertIn(f".BI {command} ", page)
        self.assertRegex(self.exlit("--version").out, r"^exlit \d+\.\d+\.\d+\n$")

    def test_completions(self):
        scripts = {
            "bash": f'. "{SHARE}/exlit.bash"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _exlit "$1"; echo "${{COMPREPLY[@]}}"',
            "zsh": f'words=("$@"); CURRENT=$#; PREFIX=$words[-1]; compadd() {{ print -r -- ${{(M)${{choices%%:*}}:#$PREFIX*}} }};'
            f'_describe() {{ compadd "$@" }}; () {{ . "{SHARE}/exlit.zsh" }}',
        }
        for shell, script in scripts.items():
            for words, wanted in (
                ("e", "eval explain"),
                ("check --f", "--fix --format"),
                ("build --emit ll", "llvm-ir llvm-bc"),
                ("build --emit r", "rust"),
                ("build --c", "--cpu --cfg --color"),
                ("check --t", "--target"),
                ("explain E600", "E6001 E6003 E6004"),
            ):
                self.assertEqual(
                    self.run_program(shell, "-c", script, shell, EXLIT, *words.split()).out.strip(),
                    wanted,
                    shell,
                )


main()
