"""The formats for machines, read back as their consumers read them."""

import json
import re
import struct
from urllib.parse import unquote

from command import ROOT, Test, main

SOURCE = 'let $a = 1s;\nlet $é = ["😀", 5min];\nlet $w = 1s / 3;\n'


def line_hashes(text):
    """GitHub's fingerprint of each line, straight from its definition."""
    lines = re.sub("[ \t]", "", re.sub("\r\n?", "\n", text + "\uffff")).split("\n")
    hashes = []
    for i in range(len(lines)):
        rest = ("\n".join(lines[i:]) + "\0" * 100).encode("utf-16-le")
        units = struct.unpack("<100H", rest[:200])
        hashes.append(sum(unit * 37 ** (99 - j) for j, unit in enumerate(units)) % 2**64)
    return [f"{h:x}:{hashes[: i + 1].count(h)}" for i, h in enumerate(hashes)]


class Formats(Test):
    def sarif(self, *paths, status=1):
        log = json.loads(self.exlit("check", "--format", "sarif", *paths, status=status).out)
        self.assertEqual(log["version"], "2.1.0")
        return log["runs"][0]

    def test_json_has_the_shape_of_rustc(self):
        self.write("a.ori", SOURCE)
        error, warning = self.diagnostics("a.ori")
        span, fix = error["spans"][0], error["children"][0]["spans"][0]
        self.assertEqual(
            (error["code"]["code"], error["level"], warning["level"]), ("E0913", "error", "warning")
        )
        self.assertEqual(SOURCE.encode()[span["byte_start"] : span["byte_end"]], b"5min")
        self.assertEqual(
            [span[k] for k in ("line_start", "line_end", "column_start", "column_end")],
            [2, 2, 16, 20],
        )
        self.assertEqual(
            (fix["suggested_replacement"], fix["suggestion_applicability"]),
            ("5m", "MachineApplicable"),
        )
        self.assertIn(error["rendered"], self.exlit("check", "a.ori", status=1).err)

    def test_sarif(self):
        self.write("my dir/é#1.ori", SOURCE)
        run = self.sarif("./my dir")
        result = run["results"][0]
        place = result["locations"][0]["physicalLocation"]
        rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
        replacement = result["fixes"][0]["artifactChanges"][0]["replacements"][0]
        self.assertEqual(run["columnKind"], "unicodeCodePoints")
        self.assertEqual(place["artifactLocation"]["uri"], "my%20dir/%C3%A9%231.ori")
        self.assertEqual(
            place["region"], {"startLine": 2, "startColumn": 16, "endLine": 2, "endColumn": 20}
        )
        self.assertEqual(
            replacement, {"deletedRegion": place["region"], "insertedContent": {"text": "5m"}}
        )
        self.assertEqual((rule["id"], result["ruleId"]), ("E0913", "E0913"))

    def test_a_clean_sarif_log_has_every_rule(self):
        self.write("a.ori", "let $a = 1s;")
        run = self.sarif(".", status=0)
        rules = run["tool"]["driver"]["rules"]
        self.assertEqual(run["results"], [])
        self.assertEqual(
            [r["id"] for r in rules],
            re.findall(r"^## (\w+):", (ROOT / "spec/errors.md").read_text(), re.M),
        )
        for rule in rules:
            self.assertTrue(rule["help"]["text"])
            for key in ("shortDescription", "fullDescription"):
                self.assertIn(len(rule[key]["text"]), range(1, 1024))  # GitHub's limit
            self.assertIn(
                rule["shortDescription"]["text"], self.exlit("explain", rule["id"].lower()).out
            )

    def test_fingerprints_survive_a_shift_and_tell_twins_apart(self):
        def prints(text):
            self.write("a.ori", text)
            return [json.dumps(r["partialFingerprints"]) for r in self.sarif(".")["results"]]

        twins = "@f () = 1.5ns;\n" * 2
        self.assertEqual(prints(twins), prints("// a new line\n\n" + twins))
        self.assertEqual(len(set(prints(twins))), 2)

    def test_the_released_fingerprint_stays(self):
        self.write("a.ori", "@f () = 1.5ns;\n")
        (result,) = self.sarif(".")["results"]
        self.assertEqual(result["partialFingerprints"]["exlitLineHash/v1"], "7eaabf31e70deace:1")

    def test_the_line_hash_is_the_one_that_github_works_out(self):
        self.assertEqual(line_hashes(" a\nb\n  \t\tc\n d")[1], "54703d4cd895b18:1")  # as published
        bad, filler = "@f () = [1s / 3,\t'😀', 1.5ns, 2.5ns];\n", "// é\n" * 30
        for text in (
            bad * 9 + filler + bad.rstrip(),
            "\ufeff" + bad + filler.replace("\n", "\r") + bad.replace("\n", "\r\n") * 5,
            "\n" + "@f () = 1.5ns;\n" * 20 + '@f () = "',
        ):
            self.write("a.ori", text)
            results, wanted = self.sarif(".")["results"], line_hashes(text)
            self.assertGreater(len(results), 10)
            for result in results:
                line = result["locations"][0]["physicalLocation"]["region"]["startLine"]
                self.assertEqual(
                    result["partialFingerprints"]["primaryLocationLineHash"], wanted[line - 1]
                )

    def test_a_run_that_could_not_do_its_work_is_a_failed_invocation(self):
        self.write("a.ori", SOURCE)
        self.write("empty/notes.txt", "")
        self.assertEqual(self.sarif("a.ori")["invocations"], [{"executionSuccessful": True}])
        for line, causes, results in (
            ("no.ori a.ori {0}.ori", ["`no.ori`", "`{{0}}.ori`"], 2),
            ("empty", ["found no"], 0),
            ("a.ori --units no.calc", ["`no.calc`"], 0),
            ("a.ori --rates no.json", ["`no.json`"], 0),
            ("a.ori --precision 0", ["--precision"], 0),
        ):
            run = self.sarif(*line.split(), status=2)
            (invocation,) = run["invocations"]
            notes = invocation["toolExecutionNotifications"]
            self.assertIs(invocation["executionSuccessful"], False)
            self.assertEqual((len(notes), len(run["results"])), (len(causes), results))
            for note, cause in zip(notes, causes):
                self.assertEqual(note["level"], "error")
                self.assertIn(cause, note["message"]["text"])

    def test_a_uri_has_no_dots(self):
        outside = self.write("a.ori", SOURCE).resolve().as_uri()
        inside = self.write("project/src/b..ori", SOURCE).resolve()
        (inside.parent / "deep").mkdir()
        (self.folder / "project/link").symlink_to("src/deep")
        for path, wanted in (
            ("src/.//b..ori", "src/b..ori"),
            ("src/deep/../b..ori", "src/b..ori"),
            ("link/../b..ori", "src/b..ori"),
            ("../project/src/b..ori", "src/b..ori"),
            ("../a.ori", outside),
            (f"{inside.parent}/./deep/..//b..ori", inside.as_uri()),
        ):
            log = self.exlit("check", "--format", "sarif", path, cwd="project", status=1).out
            self.assertEqual(set(re.findall(r'"uri":"(.*?)"', log)), {wanted})

    def test_github(self):
        self.write("a,b:c%.ori", SOURCE)
        lines = self.exlit("check", "--format", "github", ".", status=1).out.splitlines()
        level, fields, message = re.fullmatch(r"::(\w+) ([^:]*)::(.*)", lines[0]).groups()
        fields = {k: unquote(v) for k, v in (field.split("=") for field in fields.split(","))}
        self.assertEqual((level, len(lines), lines[1].split()[0]), ("error", 2, "::warning"))
        self.assertEqual(
            fields,
            {
                "file": "a,b:c%.ori",
                "line": "2",
                "endLine": "2",
                "col": "16",
                "endColumn": "20",
                "title": "E0913",
            },
        )
        self.assertIn("`5m`", unquote(message))

    def test_short_fits_the_documented_matcher(self):
        matcher = json.loads(
            re.search(r"```json\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.S)[1]
        )
        pattern = matcher["problemMatcher"]["pattern"]
        self.write("a.ori", SOURCE)
        line = self.exlit("check", "--format", "short", ".", status=1).err.splitlines()[0]
        found = re.match(pattern["regexp"], line)
        self.assertEqual(
            [found[pattern[k]] for k in ("file", "line", "column", "severity", "code")],
            ["a.ori", "2", "16", "error", "E0913"],
        )

    def test_text_stays_text(self):
        names = [
            "::error::x.ori",
            " ::stop-commands::x.ori",
            "a\n::error::b.ori",
            "\x1b[2J\u202e.ori",
            '##[error]"\\.ori',
            "\udce9.ori",
        ]
        for name in names:
            self.write(
                name,
                'let $a = unit(1, "{0}[a](b)"); // \x1b]0;x\x07 \u202e \x85 ##[error]\r::error::1.5ns',
            )
        for form in ("human", "short", "github", "json", "sarif"):
            done = self.exlit("check", "--format", form, ".", status=1)
            text = (done.stdout + done.stderr).decode()
            self.assertNotRegex(text, "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]")
            self.assertEqual(
                len(re.findall(r"^\s*::", text, re.M)), 2 * len(names) * (form == "github")
            )
            if form in ("human", "short", "github"):
                self.assertNotIn("##[", text)
        self.assertEqual(len(self.diagnostics(".")), 2 * len(names))
        self.assertNotRegex(
            self.sarif(".")["results"][0]["message"]["text"], r"(?<!\{)\{0\}|(?<!\\)\]\("
        )

    def test_build_json(self):
        self.write("a.ori", "let $t = 1.5s;\nlet $l = [#1in];\n")
        self.assertEqual(
            json.loads(self.exlit("build", "a.ori", "--emit", "json").out),
            {
                "version": 1,
                "constants": [
                    {
                        "name": "t",
                        "type": "Duration",
                        "value": "1500000000",
                        "base": "ns",
                        "storage": None,
                        "line": 1,
                    },
                    {
                        "name": "l",
                        "type": "[Length]",
                        "value": ["20160"],
                        "base": "yd/725760",
                        "storage": None,
                        "line": 2,
                    },
                ],
                "literals": [
                    {"text": "1.5s", "value": "1500000000", "base": "ns", "line": 1, "column": 10},
                    {
                        "text": "#1in",
                        "value": "20160",
                        "base": "yd/725760",
                        "line": 2,
                        "column": 11,
                    },
                ],
            },
        )

    def test_notebook(self):
        self.write("a.calc", "# 幅\n幅 = 1 m\n::error::prose\n幅 / 3 + 1 s\n幅 / 3\n")
        self.assertEqual(
            self.exlit("eval", "a.calc", status=1).out,
            "# 幅\n幅 = 1 m      │ 1 m\n\\u{3a}:error::prose\n幅 / 3 + 1 s  │ error\n幅 / 3        │ ≈ 0.333333 m\n",
        )
        records = [
            json.loads(line)
            for line in self.exlit("eval", "a.calc", "--format", "json", status=1).out.splitlines()
        ]
        self.assertEqual(
            [r["kind"] for r in records], ["text", "definition", "text", "error", "expression"]
        )
        self.assertEqual(
            (records[1]["name"], records[1]["exact"], records[4]["exact"]), ("幅", True, False)
        )


main()
