"""The first release's sources still give what they gave. release/README.md has the rules."""

import json
import os
import re
from pathlib import Path

from command import Test, main

RELEASE = Path(__file__).resolve().parent / "release"
FIXED = "--rates rates.json --now 2027-01-15T12:00:00Z"

# The file under recorded/, the arguments, and the exit status.
RUNS = (
    ("service.json", "build service.ori --emit json", 0),
    ("service.h", "build service.ori --emit header", 0),
    ("cut_list.json", "build cut_list.ori --emit json --prefix wall_", 0),
    ("firmware.json", "build firmware.ori --units board.calc --emit json", 0),
    ("service.ori", "lower service.ori", 0),
    ("capacity.json", "build capacity.calc --emit json", 0),
    ("language.json", "build language.ori --emit json", 0),
    ("language.h", "build language.ori --emit header", 0),
    ("quantities.json", f"build quantities.ori --emit json {FIXED}", 0),
    ("own_names_ori.json", "build own_names.ori --emit json", 0),
    ("own_names_calc.json", "build own_names.calc --emit json", 0),
    ("declarations.json", "build declarations.calc --emit json", 0),
    ("service_in_ms.json", "build service.ori --emit json --base Time=ms", 0),
    ("notebook.jsonl", f"eval notebook.calc --format json {FIXED}", 0),
    ("catalogue.txt", "eval catalogue.calc --precision 12", 0),
    ("errors.jsonl", "check errors.ori --format json", 1),
)

# These members are prose, which may be reworded.
WORDING = {"message", "label", "rendered", "children", "explanation"}


def kept_of(value, like):
    """A value less its wording, and less the members that `like` does not have."""
    if isinstance(value, dict) and isinstance(like, dict):
        return {k: kept_of(value[k], like[k]) for k in like if k in value and k not in WORDING}
    if isinstance(value, list) and isinstance(like, list) and len(value) == len(like):
        return [kept_of(*pair) for pair in zip(value, like)]
    return value


def documents_of(name, text):
    return [json.loads(part) for part in (text.splitlines() if name.endswith("l") else [text])]


def code_of(header):
    lines = re.sub(r"/\*.*?\*/", "", header.replace("\\\n", ""), flags=re.S).splitlines()
    return {"".join(line.split()) for line in lines}


class Release(Test):
    def compare(self, name, then, now):
        if name.endswith((".json", ".jsonl")):
            then, now = documents_of(name, then), documents_of(name, now)
            self.assertEqual(kept_of(now, then), kept_of(then, then))
        elif name.endswith(".h"):
            self.assertEqual(code_of(then) - code_of(now), set())
        else:
            self.assertEqual(now.splitlines(), then.splitlines())

    def test_what_was_recorded(self):
        for name, arguments, status in RUNS:
            with self.subTest(name):
                recorded = RELEASE / "recorded" / name
                output = self.exlit(
                    *arguments.split(), status=status, cwd=RELEASE / "sources", env={"TZ": "UTC"}
                ).out
                if os.environ.get("RECORD") and not recorded.exists():
                    recorded.write_text(output)
                self.compare(name, recorded.read_text(), output)


main()
