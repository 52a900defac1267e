"""What `exlit lsp` shows in an editor: diagnostics, fixes, hovers, hints, names and places."""

import codecs
import os

from command import main
from editor import EditorTest, corners, point, position_of, span

BOARD = "unit tick = 1 s / 32768\n"


class Diagnostics(EditorTest):
    def test_on_opening_changing_and_closing(self):
        self.write("a.ori", "let $t = 1s;")
        editor = self.start()
        editor.open("a.ori", "let $t = 1.5ns;\nlet $w = 1s / 3;")
        error, warning = editor.receive()["params"]["diagnostics"]
        self.assertEqual(
            [(d["code"], d["severity"], corners(d["range"])) for d in (error, warning)],
            [("E0911", 1, (0, 9, 0, 14)), ("W0911", 2, (1, 9, 1, 15))],
        )
        self.assertRegex(error["message"], r"not a whole number\nhelp: .*\nnote: .*`1ns`")
        editor.change("a.ori", "u", span(0, 12, 0, 13))
        self.assertEqual([d["code"] for d in editor.receive()["params"]["diagnostics"]], ["W0911"])
        editor.close("a.ori")
        self.assertEqual(editor.receive()["params"]["diagnostics"], [])

    def test_a_notebook_is_not_held_to_whole_counts(self):
        editor = self.start()
        editor.open("a.calc", "Some prose\nthird = 1 s / 3\n1 m + 1 s\n")
        self.assertEqual(editor.codes("a.calc"), ["E2001"])
        for line, codes in (
            ("pub third = 1 s / 3", ["E0911"]),
            ("x = 1\n  pub let third = 1 s / 3", ["E0911"]),
            ("pub quiz on Friday\nthird = 1 s / 3 # pub x = 1", []),
        ):
            editor.change("a.calc", line)
            self.assertEqual(editor.codes("a.calc"), codes)

    def test_the_dialect(self):
        for flags, name, language, codes in (
            ([], "untitled:1", "calc", ["E2001"]),
            ([], "a.NBT", "text", ["E2001"]),
            ([], "a.ori", "calc", []),
            (["--dialect", "calc"], "a.ori", "ori", ["E2001"]),
        ):
            editor = self.start(*flags)
            editor.open(name, "1 h + 1 kb", language)
            self.assertEqual(editor.codes(name), codes)

    def test_the_shared_flags(self):
        self.write("lib/board.calc", BOARD)
        self.write("rates.json", '{"base": "USD", "rates": {"EUR": 0.5}}')
        for flags, text in (
            ("-I lib", "use board"),
            ("--units lib/board.calc", "1 tick to s"),
            ("--base Time=ps", "pub t = 1.5 ns"),
            ("--rates rates.json", "1 EUR to USD"),
        ):
            for given in (False, True):
                editor = self.start(*flags.split() * given)
                editor.open("a.calc", text)
                self.assertEqual(editor.codes("a.calc") == [], given, flags)
        for flags, name, text in (
            ("--no-prose", "a.calc", "Some prose"),
            ("--no-prelude", "a.calc", "x = 1 km + 1 m"),
            ("--cfg debug", "a.ori", "let $t = if $debug then 1s / 0 else 1s;"),
            ("--target avr", "a.ori", 'let $t = if $target_arch == "avr" then 1s / 0 else 1s;'),
        ):
            for given in (False, True):
                editor = self.start(*flags.split() * given)
                editor.open(name, text)
                self.assertEqual(editor.codes(name) != [], given, flags)
        editor = self.start("--max-errors", "2")
        editor.open("a.ori", "@f () = [1.5ns, 2.5ns, 3.5ns];")
        self.assertEqual(editor.codes("a.ori"), ["E0911", "E0911", None])
        self.assertIn("1 more not shown", editor.diagnostics("a.ori")[2]["message"])
        editor = self.start("--base", "Lenght=um")
        editor.open("a.calc", "1 m")
        self.assertIn("Length", editor.diagnostics("a.calc")[0]["message"])

    def test_quick_fixes(self):
        editor = self.start()
        editor.open("a.ori", "let $a = 5min;")
        self.assertEqual(editor.ask("codeAction", "a.ori", range=span(0, 0, 1, 0)), [])
        editor = self.start(textDocument={"codeAction": {"codeActionLiteralSupport": {}}})
        editor.open("a.ori", '@f () = ["😀", 5min, 1KB];')

        def fixes(where, **context):
            return editor.ask("codeAction", "a.ori", range=where, context=context)

        safe, guess = fixes(span(0, 0, 1, 0))
        self.assertEqual((safe["isPreferred"], guess["isPreferred"]), (True, False))
        self.assertEqual((safe["title"], safe["kind"]), ("Write `5m`", "quickfix"))
        self.assertEqual(safe["diagnostics"], editor.diagnostics("a.ori")[:1])
        self.assertEqual(fixes(span(0, 16, 0, 16), only=["quickfix"]), [safe])
        self.assertEqual(fixes(span(0, 16, 0, 16), only=["refactor"]) + fixes(span(0, 0, 0, 9)), [])
        for action in (guess, safe):
            (edit,) = action["edit"]["changes"][editor.uri("a.ori")]
            editor.change("a.ori", edit["newText"], edit["range"])
        self.assertEqual(editor.codes("a.ori"), [])


class OtherFiles(EditorTest):
    def test_unsaved_text_wins_and_refreshes_those_that_use_it(self):
        for flags, name, text in (
            ([], "é #1/a.calc", "use board\npub t = 1 tick"),
            ([], "é #1/a.ori", "// exlit: units board.calc\nlet $t = #1tick;"),
            (["--units", "link/board.calc"], "a.ori", "let $t = #1tick;"),
        ):
            self.write("é #1/board.calc", BOARD)
            if flags:
                os.symlink("é #1", self.folder / "link")
            editor = self.start(*flags, workspace={"inlayHint": {"refreshSupport": True}})
            editor.open(name, text)
            self.assertEqual((editor.codes(name), editor.notices), (["E0911"], []))
            board = editor.uri("é #1/board.calc").replace("board", "%62%6fard")
            editor.open(board, "unit tick = 1 ms")
            self.assertEqual((editor.codes(name), editor.codes(board)), ([], []))
            self.assertEqual([n["method"] for n in editor.notices], ["workspace/inlayHint/refresh"])
            editor.change(board, "unit tick = 1 ps")
            self.assertEqual(editor.codes(name), ["E0911"])
            editor.change(board, "unit tick = 1 s")
            self.assertEqual(editor.codes(name), [])
            editor.close(board)
            self.assertEqual(editor.codes(name), ["E0911"])

    def test_a_module_that_was_never_saved(self):
        editor = self.start()
        editor.open("a.calc", "use new::board")
        self.assertEqual(len(editor.codes("a.calc")), 1)
        editor.open("new/board.calc", BOARD)
        self.assertEqual(editor.codes("a.calc"), [])

    def test_a_change_on_disk_is_seen_unasked(self):
        editor = self.start()
        editor.open("a.calc", "use board")
        self.assertEqual(len(editor.codes("a.calc")), 1)
        self.write("new", BOARD).rename(self.folder / "board.calc")
        self.assertEqual(editor.receive()["params"]["diagnostics"], [])

    def test_an_error_in_a_module_shows_where_it_is_used(self):
        text = "bad = 1 m + 1 s # é\r\n幅 = 2 m + 2 s\r\n"
        for mark, encoding in ((codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")):
            self.write("my board.d/board.calc", mark + text.encode(encoding))
            editor = self.start("-I", "my board.d")
            editor.open("a.calc", "The board\nuse board")
            editor.open("copy.calc", text)
            wanted = [d["range"] for d in editor.diagnostics("copy.calc")]
            found = editor.diagnostics("a.calc")
            self.assertEqual([corners(d["range"]) for d in found], [(1, 4, 1, 9)] * 2)
            self.assertRegex(found[1]["message"], "^in board.calc:2: ")
            self.assertEqual(
                [d["relatedInformation"][0]["location"] for d in found],
                [{"uri": editor.uri("my board.d/board.calc"), "range": r} for r in wanted],
            )

    def test_the_name_that_an_error_shows_at(self):
        self.write("s.calc", "bad = 1 m + 1 s")
        self.write("net/mod.ori", "pub let $bad = 1s / 0;")
        editor = self.start()
        for name, text, where in (
            ("a.calc", "Because s is short\nuse s", (1, 4, 1, 5)),
            ("a.ori", "// exlit: units ./s.calc", (0, 18, 0, 19)),
            (
                "b.ori",
                'use "./nets" { $a };\npub use "./net" { $bad };\n$b = $bad;',
                (1, 11, 1, 14),
            ),
        ):
            editor.open(name, text)
            self.assertEqual([corners(d["range"]) for d in editor.diagnostics(name)], [where])

    def test_a_unit_file_that_is_broken_or_gone(self):
        path = self.write("board.calc", "unit tick = 1 nonsense")
        editor = self.start("--units", "board.calc")
        editor.open("a.ori", "let $t = 1s;")
        self.assertRegex(editor.diagnostics("a.ori")[0]["message"], "^in board.calc:1: ")
        path.unlink()
        self.assertIn("cannot read `board.calc`", editor.diagnostics("a.ori")[0]["message"])
        self.assertIsNone(editor.ask("hover", "a.ori", position=point(0, 9)))
        os.mkfifo(path)
        self.assertIn("cannot read `board.calc`", editor.diagnostics("a.ori")[0]["message"])


NOTEBOOK = """Plan for 5 km runs in May
use board
third = 1 s / 3
third = third + 2 ticks  # once more
dimension Pace = Time / Length
fn pace(d: Length, t: Time) -> Pace = t / d
pace(5 km, twice(12 min)) to min/km
1 m + 1 s
sqrt(pi)
-12.5 °C
"""
MODULE = BOARD + "fn twice(t: Time) -> Time = 2 * t\nclock = 32768 Hz\n"


class Inspection(EditorTest):
    def opened(self, name, text, *flags, **capabilities):
        self.write("board.calc", MODULE)
        self.name, self.editor = name, self.start(*flags, **capabilities)
        self.editor.open(name, text)

    def hover(self, marked):
        found = self.editor.ask_at("hover", self.name, marked)
        return found and found["contents"]["value"].splitlines()

    def hints(self, where=span(0, 0, 999, 0)):
        found = self.editor.ask("inlayHint", self.name, range=where)
        return [(h["position"]["line"], h["label"]) for h in found]

    def definition(self, marked):
        """The file's name, and the line and the text that the range holds."""
        found = self.editor.ask_at("definition", self.name, marked)
        if not found:
            return None
        name = found["uri"].removeprefix(self.editor.uri(".") + "/")
        text = self.editor.texts.get(name) or self.read(name).decode()
        line, start, _, end = corners(found["range"])
        return name, line, text.splitlines()[line][start:end]

    def offers(self, marked):
        found = self.editor.ask_at("completion", self.name, marked)["items"]
        return {item["label"]: item for item in found}


class Calc(Inspection):
    def test_hints_are_what_eval_prints(self):
        self.opened("a.calc", NOTEBOOK)
        self.write("a.calc", NOTEBOOK)
        done = self.exlit("eval", "--format", "json", "a.calc", status=1)
        self.assertEqual(
            self.hints(),
            [(2, "≈ 0.333333 s"), (3, "≈ 0.333394 s"), (6, "= 4.8 min/km")]
            + [(8, "≈ 1.77245"), (9, "= -12.5 °C")],
        )
        for _, label in self.hints():
            self.assertIn(label[2:], done.out)
        self.assertEqual(self.hints(span(3, 0, 4, 0)), [(3, "≈ 0.333394 s")])

    def test_the_flags_for_printing(self):
        self.opened("a.calc", "1 s / 3\n1 gal to L", "--precision", "3", "--imperial", "uk")
        self.assertEqual(self.hints(), [(0, "≈ 0.333 s"), (1, "= 4.54609 L")])

    def test_counts_are_what_build_emits(self):
        text = "use board\npub poll: u16<tick> = ceil(10 ms)\nstep = 2 s\npub gap = step + 1 s\n"
        text += "private: f32<s> = 1 s / 4\npub bad = 1 s / 3\nbase Time = us\n"
        self.opened("a.calc", text)
        self.assertEqual(
            [label for _, label in self.hints()],
            ["= 10.009765625 ms → 328 as u16<tick>", "= 2 s", "= 3 s → 3000000 as i64<us>"]
            + ["= 0.25 s → 0.25 as f32<s>", "≈ 0.333333 s"],
        )
        self.assertEqual(self.hover("= |2 s")[0], "2 s → 2000000 as i64<us>")
        self.assertEqual(self.hover("(|10 ms"), ["10 ms", "poll " + self.hints()[0][1]])

    def test_hovers(self):
        self.opened("a.calc", NOTEBOOK)
        for marked, first in (
            ("= th|ird +", "third = 1/3 s ≈ 0.333333 s"),
            ("|third = third", "third = 16387/49152 s ≈ 0.333394 s"),
            ("once| more", "third ≈ 0.333394 s"),
            ("(|12 min", "12 min → 720000000000 as i64<ns>"),
            ("min/k|m", "km: Length = 1000 metre"),
            ("tw|ice", "fn twice(t: Time) -> Time = 2 * t"),
            ("-> P|ace", "dimension Pace = Time / Length"),
            ("s|qrt", "sqrt: a built-in function of 1 argument"),
            ("(p|i", "pi ≈ 3.14159"),
            ("|1 m + 1 s", "1 m → 1000000000 as i64<nm>"),
        ):
            self.assertEqual(self.hover(marked)[0], first)
        self.assertEqual(self.hover("2 ti|cks")[1], "ticks: Time = 1 tick = 1 s / 32768")
        self.assertIn("from a zero at 273.15 K", self.hover("°|C")[1])
        self.assertEqual(self.hover(" |to min"), ["this line = 4.8 min/km"])
        self.assertIsNone(self.hover("for |5 km"))
        self.opened("a.calc", "1 m", textDocument={"hover": {"contentFormat": ["markdown"]}})
        self.assertEqual((self.hover("|1")[0], self.hover("|1")[-1]), ("```text", "```"))

    def test_definitions(self):
        for flags, text in (
            ([], NOTEBOOK),
            (["--units", "board.calc"], NOTEBOOK.replace("use", "#")),
        ):
            self.opened("a.calc", text, *flags)
            for marked, place in (
                ("= th|ird +", ("a.calc", 2, "third")),
                ("2 ti|cks", ("board.calc", 0, "tick")),
                ("tw|ice", ("board.calc", 1, "twice")),
                ("pace|(5", ("a.calc", 5, "pace")),
                ("-> P|ace", ("a.calc", 4, "Pace")),
                ("t / |d", ("a.calc", 5, "d")),
                ("min/k|m", None),
            ):
                self.assertEqual(self.definition(marked), place)

    def test_completion(self):
        self.opened("a.calc", NOTEBOOK + "5kilom\nclo + ti + sq + Pa\n# ti")
        self.assertEqual(
            corners(self.offers("5kilom|")["kilometre"]["textEdit"]["range"]), (10, 1, 10, 6)
        )
        for marked, label, kind, detail in (
            ("clo|", "clock", 6, "32768 Hz"),
            ("+ ti|", "tick", 11, "tick: Time = 1 s / 32768"),
            ("+ sq|", "sqrt", 3, "sqrt: a built-in function of 1 argument"),
            ("+ Pa|", "Pace", 7, "dimension Pace = Time / Length"),
        ):
            item = self.offers(marked)[label]
            self.assertEqual((item["kind"], item["detail"]), (kind, detail))
        self.assertNotIn("clock", self.offers("+ ti|"))
        self.assertEqual(self.offers("# ti|"), {})

    def test_a_long_line_and_a_long_value(self):
        self.opened("a.calc", "x = 1 m\n" + " + ".join(["x"] * 50000) + "\n2^9999 to fraction")
        (_, chain), (_, power) = self.hints()[1:]
        self.assertEqual((chain, power[-1], len(power)), ("= 50000 m", "…", 1003))


PROGRAM = """// Every 2s, read $poll.
pub let $poll: u16<tick> = 15.625ms;
let $third = #1s / 3;
pub let $backoff: [u16<ms>] = [0.1s, 0.4s];
pub let $wait = 0.5s + third * 3;
pub let $name = "$poll";
let $speed = -#5km/h;
@fetch (url: str, backoff: int) -> int = {
    let $late = $wait + 30s;
    print(msg: `{$third:>3} and {$late}, but $wait`);
    { let $wait = $wait * 2; $wait + 1 };
    fetch(url: $wait, backoff: backoff)
}
"""


class Ori(Inspection):
    def setUp(self):
        super().setUp()
        self.opened("a.ori", PROGRAM, "--units", "board.calc")

    def test_hints(self):
        self.assertEqual(
            self.hints(),
            [(1, "→ 512 as u16<tick>"), (3, "→ [100, 400] as [u16<ms>]")]
            + [(4, "→ 1500000000 as i64<ns>")],
        )
        self.editor.change("a.ori", "pub let $bad = 1.5ns;\n", span(0, 0, 1, 0))
        self.assertEqual(self.editor.codes("a.ori"), ["E0911"])
        self.assertEqual([line for line, _ in self.hints()], [1, 3, 4])

    def test_hovers(self):
        for marked, lines in (
            ("$po|ll:", ["$poll = 15625us → 512 as u16<tick>"]),
            ("15.6|25ms", ["15.625ms = 15625us", "$poll = 15625us → 512 as u16<tick>"]),
            ("3|0s", ["30s → 30000000000 as i64<ns>"]),
            ("{$th|ird", ["$third = 1/3 s ≈ #0.333333s"]),
            ("5k|m/h", ["-#5km/h", "km: Length = 1000 metre", "$speed = -#5km/h"]),
            ("fe|tch(", ["@fetch (url: str, backoff: int) -> int"]),
            ("read $p|oll", None),
            ("but $w|ait", None),
            ("$w|ait + 1", None),
            ("backoff: back|off", None),
        ):
            self.assertEqual(self.hover(marked), lines, marked)

    def test_definitions(self):
        for marked, place in (
            ("<ti|ck>", ("board.calc", 0, "tick")),
            ("th|ird * 3", ("a.ori", 2, "$third")),
            ("{$la|te}", ("a.ori", 8, "$late")),
            ("$wa|it * 2", ("a.ori", 4, "$wait")),
            ("$wa|it + 1", ("a.ori", 10, "$wait")),
            ("url: $wa|it", ("a.ori", 4, "$wait")),
            ("fe|tch(", ("a.ori", 7, "fetch")),
            ("backoff: back|off", ("a.ori", 7, "backoff")),
            ('"$po|ll"', None),
        ):
            self.assertEqual(self.definition(marked), place, marked)

    def test_completion(self):
        self.assertEqual(
            sorted(self.offers("+ 30|s")), sorted("ns us ms s m h b kb mb gb tb".split())
        )
        self.assertEqual(list(self.offers("{$th|ird")), ["$third"])
        self.assertEqual(self.offers("+ th|ird")["$third"]["filterText"], "third")
        self.assertEqual(list(self.offers("fet|ch(")), ["fetch"])
        self.assertIn("ceil", self.offers("= |0.5s"))
        self.assertIn("tick", self.offers("<ti|ck>"))
        self.assertIn("km", self.offers("#5k|m"))
        self.assertNotIn("sqrt", self.offers("#5|km"))
        self.assertEqual(self.offers("read $p|oll"), {})


CONFIG = """// exlit: units ../board.calc
pub use "./base" { $step };
pub let $poll: u16<tick> = #4tick;
pub let $limits = Limits { wait: 2 * $step, sizes: (1kb, 2kb) };
pub $times (t: Duration, n: int = 2) -> Duration = t * n;
let $secret = 1s;
"""
APPLICATION = """use "./config" { $poll, $step as $pace, $times, $secret };
use "./config" as config;
use "./gone" { $lost };
let $n = 3;
let $double = (n: int) -> int = n * 2;
pub let $table = for i in 0..n yield $double(n: i);
#cfg(debug)
let $level = 1s;
#cfg(release)
let $level = 2s;
let $late = now();
@main () -> void = {
    let all = [$poll, $times(t: $pace), $level, $lost, $secret];
    all.map(n -> n + config.$limits.wait + config.$limits.sizes.1)
}
@runs tests @main () -> void = main();
"""


class Modules(Inspection):
    def opened(self, name="a.ori", text=APPLICATION, *flags):
        self.write("config/mod.ori", CONFIG)
        self.write("config/base.ori", "pub let $step = 0.25s;")
        super().opened(name, text, *flags)

    def test_hovers(self):
        self.opened()
        self.assertEqual(self.editor.codes("a.ori"), [])
        for marked, first in (
            ("[$po|ll", "$poll = #4tick → 4 as u16<tick>"),
            ("{ $po|ll", "$poll = #4tick → 4 as u16<tick>"),
            ("t: $pa|ce", "$pace = 250ms → 250000000 as i64<ns>"),
            ("$st|ep as", "$step = 250ms → 250000000 as i64<ns>"),
            ("$tim|es(", "$times (t: Duration, n: int = 2) -> Duration"),
            ("$dou|ble(", "$double = (n: int) -> int"),
            ("0..|n", "$n = 3"),
            ("$tab|le", "$table = [0, 2, 4] → [0, 2, 4] as [i64]"),
            (".si|zes", "sizes = (1000b, 2000b)"),
            (".wa|it", "wait = 500ms"),
            ("sizes.|1", "1 = 2kb"),
        ):
            self.assertEqual(self.hover(marked)[0], first)
        for marked in ("-> |n +", "(|n ->", "= |n * 2", "$sec|ret]"):
            self.assertIsNone(self.hover(marked), marked)

    def test_a_constant_without_a_value_says_why(self):
        self.opened()
        for marked, cause in (("$lev|el,", "--cfg"), ("$lo|st,", "./gone"), ("$la|te", "`now`")):
            self.assertRegex(self.hover(marked)[0], f"has no value here: .*{cause}")
        self.opened("a.ori", APPLICATION, "--cfg", "release")
        self.assertEqual(self.hover("$lev|el,"), ["$level = 2s"])
        self.assertIn("not part of this build", self.hover("$lev|el = 1s")[0])
        self.assertEqual(self.definition("$lev|el,"), ("a.ori", 9, "$level"))

    def test_definitions(self):
        self.opened()
        for marked, place in (
            ("[$po|ll", ("config/mod.ori", 2, "$poll")),
            ("t: $pa|ce", ("config/base.ori", 0, "$step")),
            ("$tim|es(", ("config/mod.ori", 4, "$times")),
            (".$lim|its", ("config/mod.ori", 3, "$limits")),
            ("= |n * 2", ("a.ori", 4, "n")),
            ("0..|n", ("a.ori", 3, "$n")),
            ("n: |i)", ("a.ori", 5, "i")),
            ("-> |n +", ("a.ori", 13, "n")),
            ("tests @ma|in", ("a.ori", 11, "main")),
            ("= ma|in()", ("a.ori", 11, "main")),
            ("$lo|st,", None),
        ):
            self.assertEqual(self.definition(marked), place, marked)

    def test_completion(self):
        self.opened()
        self.assertEqual(sorted(self.offers("[$p|oll")), ["$pace", "$poll"])
        self.assertEqual(self.offers("$tim|es(")["$times"]["kind"], 3)

    def test_a_change_to_an_imported_module(self):
        self.opened("a.ori", 'use "./config" { $step };\npub let $count: u8<ms> = $step;')
        self.assertEqual(self.hints(), [(1, "→ 250 as u8<ms>")])
        self.editor.open("config/base.ori", "pub let $step = 0.5s;")
        self.assertEqual((self.editor.codes("a.ori"), self.hints()), (["E0912"], []))

    def test_every_stage_of_typing_is_answered(self):
        self.opened()
        for size in range(len(APPLICATION)):
            self.editor.change("a.ori", APPLICATION[:size])
            cursor = position_of(APPLICATION, size)
            self.assertIn("items", self.editor.ask("completion", "a.ori", position=cursor))


main()
