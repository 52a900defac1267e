"""What comes from outside a source: the machine's zone, rate files and locales."""

import os
import struct
import time
from pathlib import Path

from command import Test, main

ZONES = Path(os.environ.get("TZDIR") or "/usr/share/zoneinfo")
IS_STATIC = bool(os.environ.get("IS_STATIC"))


class MachineZone(Test):
    def test_it_follows_libc(self):
        self.addCleanup(time.tzset)
        self.addCleanup(os.environ.pop, "TZ")
        for setting in (
            *"CET EET EST EST5EDT GMT+3 UTC Etc/UTC Etc/GMT-2 :Europe/Berlin <+0530>-5:30".split(),
            "posix/Europe/Berlin",
            f"{ZONES}/Australia/Sydney",
            "CET-1CEST,M3.5.0,M10.5.0/3",
            "",
        ):
            if setting.startswith("posix/") and not (ZONES / setting).exists():
                continue
            os.environ["TZ"] = setting
            time.tzset()
            days = [(1, "Jan"), (3, "Mar"), (7, "Jul")]
            source = "\n".join(f"2027 {name} 20 12:00 to unix" for _, name in days)
            self.assertEqual(
                self.exlit("eval", "-e", source, env={"TZ": setting}).out.split(),
                [str(int(time.mktime((2027, month, 20, 12, 0, 0, 0, 0, -1)))) for month, _ in days],
                setting,
            )

    def test_what_libc_would_guess_is_refused(self):
        for setting, cause in (
            ("CET-1CEST", "no dates"),
            ("Europe/Berlim", "not a POSIX rule"),
            (str(self.write("empty", "")), "not a zone file"),
        ):
            env = {"TZ": setting}
            for source in ("2027 Jul 1 12:00 to unix", "2027 Jul 1 12:00 to UTC", "today"):
                refusal = self.exlit("eval", "-e", source, env=env, status=1).err
                self.assertRegex(refusal, f"`TZ` is .*{cause}")
            zoned = self.exlit("eval", "-e", "2027 Jul 1 12:00 UTC to unix", env=env)
            self.assertEqual(zoned.out, "1814443200\n")

    def test_leap_seconds_are_refused(self):
        def block(time_size):
            counts = struct.pack(">6I", 0, 0, 1, 0, 1, 4)
            leap = (78796800).to_bytes(time_size, "big") + struct.pack(">i", 1)
            return b"TZif2" + bytes(15) + counts + bytes(6) + b"GMT\0" + leap

        self.write("right/Europe/Berlin", block(4) + block(8) + b"\nGMT0\n")
        for source, env in (
            ("2027 Jul 1 12:00 to unix", {"TZ": "right/Europe/Berlin", "TZDIR": "."}),
            ("2027 Jul 1 12:00 Berlin", {"TZ": "UTC", "TZDIR": "right"}),
        ):
            self.assertIn("leap seconds", self.exlit("eval", "-e", source, env=env, status=1).err)

    def test_utc_needs_no_database(self):
        for setting in ("UTC", "Etc/UTC", "GMT", "UTC0"):
            env = {"TZ": setting, "TZDIR": "nowhere"}
            self.assertEqual(self.exlit("eval", "-e", "1970 Jan 2 to unix", env=env).out, "86400\n")


class Rates(Test):
    def convert(self, rates, source, status=0):
        self.write("rates.json", rates)
        return self.exlit("eval", "--rates", "rates.json", "-e", source, status=status)

    def test_the_ways_that_services_write_them(self):
        for rates in (
            '{"base": "usd", "rates": {"eur": 0.5}}',
            '{"base": "USD", "rates": {"USD": "1.0", "EUR": "0.50"}}',
            '{"base": "USD", "rates": {"EUR": "5E-1", "1inch": 2, "EUr": 7}}',
            '\r\n{ "rates"\t:\r\n{ "\\u0045UR" : 5e-1\r\n} , "base" : "\\u0055SD" }\r\n',
            '{"terms": "\\"}, \'{\\\\", "x": [{"base": 1}, "]"], "base": "USD", "rates": {"EUR": 0.5}}',
        ):
            self.assertEqual(self.convert(rates, "100 USD to EUR").out, "50.00 EUR\n", rates)

    def test_a_long_integer_is_exact(self):
        rates = '{"base": "USD", "rates": {"JPY": 123456789012345678901234}}'
        self.assertEqual(self.convert(rates, "1 USD to JPY").out, "123456789012345678901234 JPY\n")

    def test_nothing_is_given_twice(self):
        for members, cause in (
            ('"rates": {"EUR": 0.5, "EUR": 0.6}', "`EUR` twice"),
            ('"rates": {"EUR": 0.5, "JPY": 150, "eur": 0.5}', "`EUR` twice"),
            ('"rates": {"EUR": 0.5, "\\u0045UR": 0.6}', "`EUR` twice"),
            ('"rates": {"USD": 1, "USD": 1}', "`USD` twice"),
            ('"rates": {}, "rates": {"EUR": 0.5}', '"rates" twice'),
            ('"base": "EUR", "rates": {}', '"base" twice'),
            ('"rates": {"usd": 2}', "must be 1"),
        ):
            self.assertIn(cause, self.convert('{"base": "USD", %s}' % members, "1", status=2).err)

    def test_a_string_is_a_plain_decimal(self):
        for text in (
            "",
            "0,858",
            "1.2.3",
            "1e",
            "1e5e5",
            "1-2",
            "-1",
            "0",
            " 1",
            "1_0",
            "1\\u00002",
        ):
            rates = '{"base": "USD", "rates": {"EUR": "%s"}}' % text
            self.assertIn("`EUR`", self.convert(rates, "1", status=2).err, text)


class Locales(Test):
    def test_the_default_is_in_every_build(self):
        self.assertEqual(
            self.exlit("eval", "--locale", "en-US", "-e", "-1234.5\n2027 Mar 1 14:30").out,
            "-1,234.5\nMar 1, 2027, 2:30:00\u202fPM\n",
        )

    def test_a_mistyped_one_is_named(self):
        for tag in ("en-u-nu-latin", "de-u-nu", "en-u-nu-latn-arab", "xx", "de-", "de DE"):
            self.assertIn(f"`{tag}`", self.exlit("eval", "--locale", tag, "-e", "1", status=2).err)
            source = f'#1m.format("{tag}")'
            self.assertIn(
                f"`{tag}`", self.exlit("eval", "--dialect=ori", "-e", source, status=1).err
            )

    def test_only_another_opens_icu(self):
        def opens_icu(*arguments):
            return "libicu" in self.exlit("eval", *arguments, env={"LD_DEBUG": "files"}).err

        self.assertFalse(opens_icu("-e", "größe = 5 µm\n2027 Mar 1 12:00 München"))
        self.assertFalse(opens_icu("--dialect=ori", "-e", "€1234.5.format()"))
        self.assertFalse(opens_icu("--locale", "en-US", "-e", "1234.5 USD"))
        if not IS_STATIC:
            self.assertTrue(opens_icu("--locale", "fr", "-e", "1234.5"))

    def test_another(self):
        flags = ("eval", "--locale", "de-DE-u-nu-latn", "-e", "1234.5")
        if IS_STATIC:
            self.assertRegex(self.exlit(*flags, status=2).err, "`--locale`.* static build")
        else:
            self.assertEqual(self.exlit(*flags).out, "1.234,5\n")


main()
