"""The REPL, on a pseudo-terminal."""

import os
import pty
import select
import subprocess
import unittest

from command import ENVIRONMENT, EXLIT, Test, main

IS_STATIC = bool(os.environ.get("IS_STATIC"))


class Repl(Test):
    def converse(self, flags, *exchanges):
        greeting = "no line editing: this is a static build" if IS_STATIC else "Tab completes"
        ours, theirs = pty.openpty()
        env = {**ENVIRONMENT, "XDG_STATE_HOME": str(self.folder), "TERM": "xterm", "NO_COLOR": "1"}
        with subprocess.Popen(
            [EXLIT, "eval", *flags], stdin=theirs, stdout=theirs, stderr=theirs, env=env
        ) as repl:
            self.addCleanup(repl.kill)
            try:
                for keys, wanted in (("", greeting), *exchanges):
                    os.write(ours, keys.encode())
                    seen = b""
                    while wanted.encode() not in seen or not seen.endswith((b"\n> ", b"\n. ")):
                        self.assertTrue(
                            select.select([ours], [], [], 60)[0], f"{keys!r} gave {seen!r}"
                        )
                        seen += os.read(ours, 4096)
                os.write(ours, b"exit\n")
                self.assertEqual(repl.wait(), 0)
            finally:
                repl.kill()
                os.close(ours)
                os.close(theirs)

    @unittest.skipIf(IS_STATIC, "a static build has no line editing")
    def test_names_completion_and_history(self):
        self.converse(
            [],
            ("distance = 5 µm * 2\n", "\n10 µm\r"),
            ("1 m + 1 s\n", "error[E2001]"),
            ("dista\t to nanomete\t\n", "\n10000 nanometer\r"),
            ("@aliases(tk)\n", ""),
            ("unit tick = 2 s\n", ""),
            ("1 tk to s\n", "\n2 s\r"),
            ("6 * 7\n", "\n42\r"),
        )
        self.converse([], ("\x1b[A\n", "\n42\r"))

    def test_calc(self):
        self.converse([], ("x = 6 m\n", "\n6 m\r"), ("x * 7\n", "\n42 m\r"))

    def test_ori(self):
        self.converse(
            ["--dialect", "ori"],
            ("let $t = 1.5s\n", "\n1500000000ns\r"),
            ("$t * 2\n", "\n3000000000ns\r"),
        )


main()
