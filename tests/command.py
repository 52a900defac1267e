"""What the tests of the command share: a fresh folder for each, and ways to run things in it."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXLIT = os.environ["EXLIT"]
IS_SANITIZED = "sanitize" in os.environ.get("TEST_CFLAGS", "")
ENVIRONMENT = {k: v for k, v in os.environ.items() if k not in ("NO_COLOR", "SOURCE_DATE_EPOCH")}


class Test(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def read(self, name):
        return (self.folder / name).read_bytes()

    def run_program(self, *command, status=0, env=None, cwd=".", **options):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": b""}
        done = subprocess.run(
            [*map(str, command)],
            cwd=self.folder / cwd,
            env={**ENVIRONMENT, **(env or {})},
            **{**streams, **options},
        )
        done.out = (done.stdout or b"").decode(errors="replace")
        done.err = (done.stderr or b"").decode(errors="replace")
        self.assertEqual(
            done.returncode, status, f"{command}\n{done.out[-3000:]}\n{done.err[-3000:]}"
        )
        return done

    def exlit(self, *arguments, **options):
        return self.run_program(EXLIT, *arguments, **options)

    def diagnostics(self, *arguments, status=1):
        done = self.exlit("check", "--format", "json", *arguments, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def places(self, *arguments, status=1):
        spans = (
            (d["code"]["code"], d["spans"][0]) for d in self.diagnostics(*arguments, status=status)
        )
        return [
            f"{s['file_name']}:{s['line_start']}:{s['column_start']} {code}" for code, s in spans
        ]

    def constants(self, *arguments, **options):
        built = json.loads(self.exlit("build", "--emit", "json", *arguments, **options).out)
        return {c["name"]: c["value"] for c in built["constants"]}


main = unittest.main
