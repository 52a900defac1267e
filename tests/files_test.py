"""Files as people really save them."""

import codecs
import os
import re

from command import Test, main

CLEAN = "// café 😀\nlet $a =\t1.5s;\nlet $b = `x\ny`; let $幅 = #3/8in;\n"
NOTEBOOK = "# café\nSome naïve prose\nx = 1.5 s\n"


def saved_forms(text):
    for ending in ("\n", "\r\n", "\r"):
        for mark, encoding in (
            (b"", "utf-8"),
            (codecs.BOM_UTF8, "utf-8"),
            (b"", "utf-16-le"),
            (b"", "utf-16-be"),
            (codecs.BOM_UTF16_LE, "utf-16-le"),
            (codecs.BOM_UTF16_BE, "utf-16-be"),
        ):
            for body in (text, text.rstrip("\n")):
                yield mark + body.replace("\n", ending).encode(encoding)


class Files(Test):
    def test_values_and_lowering(self):
        lowered = saved_forms(CLEAN.replace("1.5s", "1500000000ns").replace("#3/8in", "7560"))
        for saved, wanted in zip(saved_forms(CLEAN), lowered):
            self.write("é a.ori", saved)
            self.assertEqual(
                self.constants("é a.ori"), {"a": "1500000000", "b": "x\ny", "幅": "7560"}
            )
            self.assertEqual(self.exlit("lower", "é a.ori").stdout, wanted)

    def test_columns(self):
        for saved in saved_forms(CLEAN + 'let $c = ["😀",\t0.5b];\n'):
            self.write("a.ori", saved)
            self.assertEqual(self.places("a.ori"), ["a.ori:5:16 E0911"])

    def test_notebooks(self):
        for saved in (*saved_forms(NOTEBOOK), NOTEBOOK.encode("latin-1")):
            self.write("a.calc", saved)
            self.assertEqual(self.constants("a.calc"), {"x": "1500000000"})

    def test_latin_1(self):
        self.write("a.ori", b"// caf\xe9\nlet $a = 1s; // \xb5")
        self.assertEqual(
            self.exlit("lower", "a.ori").stdout, b"// caf\xe9\nlet $a = 1000000000ns; // \xb5"
        )
        self.write("a.ori", b"@f () = 1\xb5s;")
        self.assertRegex(self.exlit("check", "a.ori", status=1).err, r"E0002(.|\n)*Latin-1")

    def test_what_is_not_text_gets_one_error(self):
        for saved in (
            bytes(range(256)) * 40,
            b"\x7fELF\2\1\1\0\0 1.5ns 1.5ns",
            "let $a = 1s".encode("utf-32"),
            "let $a = 1s".encode("utf-16")[:-1],
        ):
            self.write("a.ori", saved)
            self.assertEqual(self.places("a.ori", "--fix"), ["a.ori:1:1 E0002"])
            self.assertEqual(self.read("a.ori"), saved)

    def test_pasted_text_has_its_cause_named(self):
        for pasted, cause in (
            ("1.5\u00a0s", "no-break space"),
            ("−5s", "minus"),
            ("1,5s", "decimal comma"),
            ("1 000 B", "separator"),
            ("1\u202f000b", "separator"),
            ("“a”", "quot"),
            ("1.5 s", "`1.5s`"),
        ):
            self.write("a.ori", f"let $a = {pasted};")
            (found,) = self.diagnostics("a.ori")
            self.assertIn(cause, found["rendered"])
        self.write("a.ori", "let\u00a0$a\u00a0=\u00a01s;")
        self.assertEqual(self.constants("a.ori"), {"a": "1000000000"})

    def test_pub_counts_across_any_space(self):
        for space in ("\u00a0", "\u202f", "\n", "\r\n  ", " // note\n"):
            for keyword in ("let ", ""):
                self.write("a.ori", f"pub let $a = 1;\npub{space}{keyword}$b = 2;")
                self.assertEqual(self.constants("a.ori"), {"a": "1", "b": "2"}, repr(space))
        self.write("a.ori", "pub let $a = 1; // not pub\nlet $b = 2;")
        self.assertEqual(self.constants("a.ori"), {"a": "1"})

    def test_curly_quotes_are_replaced_in_pairs(self):
        for pasted, fix in (("“é b”", '"é b"'), ("‘a’", "'a'"), ('“a" + "”"', '"')):
            self.write("a.ori", f"let $a = {pasted};\nlet $b = 1; // ”’")
            (advice,) = (c for c in self.diagnostics("a.ori")[0]["children"] if c["spans"])
            self.assertEqual(advice["spans"][0]["suggested_replacement"], fix)

    def test_an_open_stream_is_written_to_and_not_replaced(self):
        self.write("a.ori", "let $a = 1s;\n")
        (self.folder / "link").symlink_to("/dev/stdout")
        for path in ("/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"):
            for flags, written in (
                (["-o", path], b"let $a = 1000000000ns;\n"),
                (["-o", "b.ori", "--depfile", path], b"b.ori: a.ori\n"),
            ):
                for mode in ("ab", "wb"):
                    with open(self.write("log", ""), mode, buffering=0) as log:
                        log.write(b"before\n")
                        self.exlit("lower", "a.ori", *flags, stdout=log)
                        log.write(b"after\n")
                    self.assertRegex(
                        self.read("log"), b"(?s)^before\n%s.*after\n$" % re.escape(written)
                    )

    def test_lower_in_place_keeps_a_hard_link(self):
        os.link(self.write("a.ori", "let $a = 1s;"), self.folder / "b.ori")
        self.exlit("lower", "a.ori", "-o", "a.ori")
        self.assertEqual(self.read("b.ori"), b"let $a = 1000000000ns;")

    def test_rate_files(self):
        self.write(
            "rates.json",
            codecs.BOM_UTF8
            + b'{"base": "EUR", "rates": {"USD": 1.1000000000000000000001, "JPY": 1.6e2}}',
        )
        self.assertEqual(
            self.exlit("eval", "--rates", "rates.json", "-e", "1e22 EUR to USD\n1 EUR to JPY").out,
            "11000000000000000000001.00 USD\n160 JPY\n",
        )
        for rates, cause in (
            ("{", "rates.json"),
            ("[]", "base"),
            ('{"base": "USD", "rates": {"EUR": 0}}', "EUR"),
            ('{"base": "USD", "rates": {"EUR": -1}}', "EUR"),
            ('{"base": "USD", "rates": {"EUR": true}}', "EUR"),
            ('{"base": "USD", "rates": {"EUR": 1e99999999999}}', "EUR"),
            ('{"base": "USD", "rates": {}} x', "rates.json"),
        ):
            self.write("rates.json", rates)
            self.assertIn(
                cause, self.exlit("eval", "--rates", "rates.json", "-e", "1", status=2).err
            )

    def test_a_constant_never_depends_on_the_machine(self):
        self.write("a.calc", "t = 2027 Mar 1 09:00 Tokyo\nbuilt = now\nday = today to day")
        for zone in ("UTC", "America/New_York", "XXX-14"):
            env = {"TZ": zone, "SOURCE_DATE_EPOCH": "86399", "LC_ALL": "de_DE.UTF-8"}
            self.assertEqual(
                self.constants("a.calc", env=env),
                {"t": "1803859200000000000", "built": "86399000000000", "day": "1"},
            )
        self.assertEqual(
            self.exlit("eval", "-e", "2027 Jul 1 12:00 to UTC", env={"TZ": "Europe/Paris"}).out,
            "2027-07-01 10:00:00 UTC\n",
        )
        self.assertEqual(
            self.exlit(
                "eval", "-e", "2027 Jul 1 12:00 to UTC", env={"TZ": "AAA3BBB,J60,300/1"}
            ).out,
            "2027-07-01 14:00:00 UTC\n",
        )

    def test_a_missing_or_damaged_zone_database(self):
        self.write("a.calc", "t = 2027 Mar 1 09:00 Tokyo")
        self.write("damaged/Asia/Tokyo", b"TZif2" + b"\xff" * 60)
        for folder in ("missing", "damaged"):
            self.assertIn(
                "time zone database",
                self.exlit("check", "a.calc", env={"TZDIR": folder}, status=1).err,
            )


main()
