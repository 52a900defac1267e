"""Advice works. Each suggestion that the examples and snapshots draw is applied, and must give a
valid line that keeps its dimension and is not zero."""

import json
import re
import subprocess
from collections import Counter

from command import EXLIT, ROOT, Test, main
from examples import ENVIRONMENT, MARK, blocks_of

PAGES = sorted([*ROOT.glob("spec/*.md"), *ROOT.glob("tests/cases/*.md")])
ANNOTATION = re.compile(r"`(: \[?[iuf]\d+[^`]*)`")
ROUNDING = re.compile(r"`(round|ceil|floor)(\([^`]*\))`")
SPELLINGS = re.compile(r"^write `([^`…]+)`[^`]*, or `([^`…]+)`[^`]*$")
BINDING = re.compile(rb"^(\s*(?:pub )?(?:let )?\$?\w+)(?::[^=]*?)?(?=\s*=)")

# What was written, and the constant that its fix must give.
MEANT = {
    "calc": {
        "clock = 16 mhz": "16000000 Hz",
        "fee = 100 usd": "10000 USD/100",
        "memory = 512Mi": "536870912 B",
        "timeout = 5m": "300000000000 ns",
        "wait = 1h30m": "5400000000000 ns",
        "wait: u16<ms> = 1500": "1500 ms",
        "wait_ms = 5 s": "5000 ms",
        "due = 2027-03-01": "1803859200000000000 ns",
        "wait: 30 s": "30000000000 ns",
        "tax = round(7.125 USD, 2)": "713 USD/100",
        "used = 80% of 5 GB": "4000000000 B",
    },
    "ori": {
        "let $limit = 1.2Gi;": "1288490189 B",
        "let $limit = #512Mi;": "536870912 B",
        "let $fee = #100usd;": "10000 USD/100",
        "let $wait = #1h30m;": "5400000000000 ns",
        "let $wait = -#1min05s;": "-65000000000 ns",
        "let $stud = #5ft6in;": "1330560 yd/725760",
        "let $count = 10UL;": "10 None",
        "let $wait = 5min;": "300000000000 ns",
        "let $wait: u16<ms> = 1500;": "1500 ms",
    },
}


def spliced(source, span, text):
    return source[: span["byte_start"]] + text.encode() + source[span["byte_end"] :]


def fixes(source, diagnostic):
    for child in diagnostic["children"]:
        for span in child["spans"]:
            yield spliced(source, span, span["suggested_replacement"])


def suggestions(source, diagnostic):
    """The source under each suggestion, by its kind: fixes, and the code in the help."""
    code, span = diagnostic["code"]["code"], diagnostic["spans"][0]
    yield from (("fix", fixed) for fixed in fixes(source, diagnostic))
    for text in (child["message"] for child in diagnostic["children"] if child["level"] == "help"):
        for annotation in ANNOTATION.findall(text) if code != "E0913" else []:
            lines = source.split(b"\n")
            at = span["line_start"] - 1
            lines[at] = BINDING.sub(lambda m: m[1] + annotation.encode(), lines[at])
            yield "annotation", b"\n".join(lines)
        calls = ROUNDING.findall(text) if code == "E0911" else []
        for function, _ in calls:
            written = source[span["byte_start"] : span["byte_end"]].decode()
            arguments = re.sub(r"^\([^`]*…", lambda _: f"({written}", calls[0][1])
            if "each item" not in text:
                yield "rounding", spliced(source, span, function + arguments)
        for spelling in SPELLINGS.findall(text) if code == "W0916" else []:
            yield from (("spelling", spliced(source, span, each)) for each in spelling)


class Advice(Test):
    def outcome(self, dialect, source, arguments):
        self.write(f"example.{dialect}", source)
        command = [EXLIT, *arguments, f"example.{dialect}", "--format", "json"]
        done = subprocess.run(command, cwd=self.folder, env=ENVIRONMENT, capture_output=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        found = map(json.loads, done.stderr.splitlines())
        return done.stdout, [d for d in found if d["spans"][0]["file_name"] == command[-3]]

    def constant_on(self, line, dialect, source, arguments):
        """Lines with errors are left out, until the rest builds."""
        lines = source.split(b"\n")
        for _ in lines:
            output, found = self.outcome(dialect, b"\n".join(lines), arguments)
            if output:
                return next((c for c in json.loads(output)["constants"] if c["line"] == line), None)
            for span in (d["spans"][0] for d in found if d["level"] == "error"):
                lines[span["line_start"] - 1] = b""
        return None

    def check_advice(self, dialect, source, arguments, tally):
        def key(d):
            return d["spans"][0]["line_start"], d["code"]["code"], d["message"]

        _, before = self.outcome(dialect, source, arguments)
        for diagnostic in before:
            line, types = key(diagnostic)[0], set()
            others = Counter(key(d) for d in before if d is not diagnostic)
            for kind, changed in suggestions(source, diagnostic):
                tally[kind] += 1
                with self.subTest(kind, line=changed.split(b"\n")[line - 1].decode()):
                    after = Counter(map(key, self.outcome(dialect, changed, arguments)[1]))
                    new = [k for k in after - others if k[0] == line and k[1] != "W0913"]
                    self.assertEqual(new, [])
                    builds = arguments[0] == "build"
                    constant = builds and self.constant_on(line, dialect, changed, arguments)
                    if constant and kind in ("annotation", "rounding"):
                        self.assertNotIn(constant["value"], (0, "0"))
                        types.add(constant["type"].replace("float", "int"))
                        self.assertEqual(len(types), 1)

    def test_every_suggestion_of_the_suite(self):
        tally = Counter()
        build = ["build", "--emit", "json"]
        for page in PAGES:
            for _, language, flags, text in blocks_of(page):
                if flags and flags[0].startswith("file="):
                    self.write(flags[0].removeprefix("file="), text)
                elif language in ("ori", "calc") and re.search(r"(//|#)~ ", text):
                    command = ["eval"] if re.search(r"(//|#)> ", text) else build
                    source = "\n".join(MARK.sub("", line) for line in text.split("\n")).encode()
                    arguments = flags if "lower" in flags else command + flags
                    self.check_advice(language, source, arguments, tally)
        for path in sorted(ROOT.glob("tests/snapshots/*")):
            if path.suffix != ".txt":
                self.check_advice(path.suffix[1:], path.read_bytes(), build, tally)
        for kind in ("fix", "annotation", "rounding", "spelling"):
            self.assertGreater(tally[kind], 20, tally)

    def test_a_fix_gives_what_was_meant(self):
        build = ["build", "--emit", "json"]
        for dialect, cases in MEANT.items():
            for written, meant in cases.items():
                with self.subTest(written):
                    (diagnostic,) = self.outcome(dialect, written.encode(), build)[1]
                    (fixed,) = fixes(written.encode(), diagnostic)
                    constant = self.constant_on(1, dialect, fixed, [*build, "--deny-warnings"])
                    self.assertEqual(f"{constant['value']} {constant['base']}", meant)

    def test_rounding_is_offered_only_where_it_keeps_the_value(self):
        self.write("a.calc", "base Time = 1 s\nfilter = 100 nF\npoll = 10 ms")
        capacitor, timeout = (d["children"][0]["message"] for d in self.diagnostics("a.calc"))
        self.assertIn("`: i64<nF>`", capacitor)
        self.assertEqual(ROUNDING.findall(capacitor), [])
        self.assertEqual(ROUNDING.findall(timeout), [("ceil", "(10 ms, 1 s)")])


main()
