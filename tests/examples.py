"""Runs the examples of Markdown pages. spec/README.md describes their notation.

usage: examples.py PAGE…                  with EXLIT naming the command
       examples.py --extract DIR PAGE…    writes them out as seeds for the fuzzers
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FENCE = re.compile(r"^```(\w+)([^\n]*)\n(.*?)^```$", re.M | re.S)
MARK = re.compile(r"\s(?://|#)([~=>]) (.*?)(?=\s+(?://|#)[~=>] |$)")
ENVIRONMENT = {**os.environ, "TZ": "UTC", "SOURCE_DATE_EPOCH": ""}


def blocks_of(page):
    text = Path(page).read_text()
    for match in FENCE.finditer(text):
        yield text.count("\n", 0, match.start()) + 1, match[1], shlex.split(match[2]), match[3]


def marks_of(source, kind):
    lines = enumerate(source.split("\n"), 1)
    return {n: text for n, line in lines for k, text in MARK.findall(line) if k == kind}


def run(folder, dialect, source, arguments):
    (folder / f"example.{dialect}").write_text(source)
    command = [os.environ["EXLIT"], *arguments, f"example.{dialect}", "--format", "json"]
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr
    codes = {}
    for d in map(json.loads, done.stderr.splitlines()):
        codes.setdefault(d["spans"][0]["line_start"], []).append(d["code"]["code"])
    assert done.returncode == any(code[0] == "E" for line in codes.values() for code in line)
    return done.stdout, {line: " ".join(found) for line, found in codes.items()}


def count_text(constant):
    value = constant["value"]
    show = json.dumps if "str" in constant["type"] else lambda v: json.dumps(v).strip('"')
    text = f"[{', '.join(map(show, value))}]" if isinstance(value, list) else show(value)
    return f"{text} {constant['base']}" if constant["base"] else text


def differences(wanted, found, lines):
    return [
        (n, wanted.get(n), found.get(n)) for n in sorted(lines) if wanted.get(n) != found.get(n)
    ]


def run_source(folder, dialect, flags, source):
    codes, counts, values = (marks_of(source, kind) for kind in "~=>")
    command = ["eval"] if values else ["build", "--emit", "json"]
    output, found = run(folder, dialect, source, flags if "lower" in flags else command + flags)
    wrong = differences(codes, found, {*codes, *found})
    if values:
        records = {r["line"]: r.get("value") for r in map(json.loads, output.splitlines())}
        wrong += differences(values, records, values)
    if counts and not wrong:  # a source with errors has no constants, so those lines are left out
        lines = enumerate(source.split("\n"), 1)
        sound = "\n".join("" if "E" in codes.get(n, "") else line for n, line in lines)
        output, _ = run(folder, dialect, sound, ["build", "--emit", "json", *flags])
        built = {c["line"]: count_text(c) for c in json.loads(output or "{}").get("constants", [])}
        wrong += differences(counts, built, counts)
    return wrong


def run_console(folder, transcript):
    path = f"{Path(os.environ['EXLIT']).parent}:{os.environ['PATH']}"
    for match in re.finditer(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", transcript, re.M):
        command, wanted = match[1].replace("./dev run", "exlit"), match[2]
        done = subprocess.run(
            command,
            shell=True,
            cwd=folder,
            env={**ENVIRONMENT, "PATH": path},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        pattern = re.escape(wanted).replace("…\\\n", "(?:.*\n)*")
        if not re.fullmatch(pattern, done.stdout):
            yield transcript.count("\n", 0, match.start()) + 1, wanted, done.stdout


def run_page(page, folder):
    shutil.copytree(ROOT / "examples", folder / "examples")
    count, failures = 0, 0
    for start, language, flags, text in blocks_of(page):
        wrong = []
        if flags and flags[0].startswith("file="):
            file = folder / flags[0].removeprefix("file=")
            file.parent.mkdir(exist_ok=True)
            file.write_text(text)
        elif language in ("ori", "calc", "console"):
            count += 1
            wrong = list(
                run_console(folder, text)
                if language == "console"
                else run_source(folder, language, flags, text)
            )
        for line, wanted, found in wrong:
            print(f"{page}:{start + line}: expected {wanted!r}, found {found!r}")
        failures += len(wrong)
    print(f"{page}: {count} examples, {failures} failures")
    return count > 0 and failures == 0


def extract(folder, pages):
    seeds = {name: [] for name in ("scanner", "ori", "quantity", "declarations", "calc")}
    for _, language, _, text in (block for page in pages for block in blocks_of(page)):
        if language in ("ori", "calc"):
            text = "\n".join(MARK.sub("", line).rstrip() for line in text.splitlines())
            seeds[language].append(text)
            seeds["declarations"] += (
                [text] if re.search(r"^(unit|fn|use|base) ", text, re.M) else []
            )
            seeds["quantity" if language == "ori" else "calc"] += (
                re.sub(r"^(pub )?let \S+ = |;$", "", line) for line in text.splitlines()
            )
            seeds["scanner"] += re.findall(r"\b\d[\w.]*[a-z]\b", text)
    for name, texts in seeds.items():
        (folder / name).mkdir(parents=True, exist_ok=True)
        for index, text in enumerate(dict.fromkeys(texts)):
            (folder / name / str(index)).write_text(text)


def main(arguments):
    if arguments[0] == "--extract":
        return extract(Path(arguments[1]), arguments[2:])
    with tempfile.TemporaryDirectory() as top:
        results = [run_page(page, Path(top, str(i))) for i, page in enumerate(arguments)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
