"""Runs each benchmark beside its peer, and prints the ratios. docs/performance.md has the method.

usage: run.py BUILD_FOLDER [NAME…]
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple, Union

import chart
import inputs

BUILD = Path(sys.argv[1]).resolve()
WORK = BUILD / "inputs"
EXLIT = BUILD / "exlit"
PATTERN = r"\b[0-9][0-9_]*(\.[0-9_]+)?(ns|us|ms|s|m|h|b|kb|mb|gb|tb)\b"
Command = list[Union[str, Path]]
ratios: list[tuple[str, float]] = []


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.1f} ms, {self.mebibytes:.0f} MiB"


def run_once(command: Command) -> float:
    """The seconds that it takes. Output goes to a file, since grep stops early for /dev/null."""
    with open(WORK / "output", "wb") as output:
        start = time.perf_counter()
        subprocess.run(command, cwd=WORK, env={**os.environ, "LC_ALL": "C"}, stdout=output, check=True)
        return time.perf_counter() - start


def peak_memory(command: Command) -> float:
    """GNU time forks from a small process, so the peak that it gives is the command's own."""
    run_once(["/usr/bin/time", "-f", "%M", "-o", "memory", *command])
    return int((WORK / "memory").read_text()) / 1024


def measure(rounds: int, *commands: Command) -> list[Cost]:
    """The best of some rounds, in which the commands take turns."""
    times = [[run_once(command) for command in commands] for _ in range(rounds)]
    return [Cost(min(seconds), peak_memory(command)) for command, seconds in zip(commands, zip(*times))]


def write(name: str, text: str) -> str:
    (WORK / name).parent.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_text(text)
    return name


def compare(name: str, ours: Cost, peer: Cost, is_charted: bool = True) -> None:
    print(f"  {name}: {peer.seconds / ours.seconds:.2f}x  ({ours}; against {peer})")
    if is_charted:
        ratios.append((name, peer.seconds / ours.seconds))


def show_scaling(small: Cost, large: Cost) -> None:
    print(f"  ten times the size: {large.seconds / small.seconds:.1f}x the time, {large.mebibytes / small.mebibytes:.1f}x the memory  ({large}; against {small})")


def scanner_results(kind: str, count: int = 100_000) -> dict[str, dict]:
    run_once([BUILD / "bench/bench_scanner", write("literals.txt", inputs.literal_lines(kind, count))])
    return {r["name"]: r for r in map(json.loads, (WORK / "output").read_text().splitlines())}


def scanner() -> None:
    for kind in ("everyday", "long", "unchecked"):
        results = scanner_results(kind)
        print(f"  {kind} literals")
        for name, r in results.items():
            print(f"    {name:22}{r['ns']:6.2f} ns {r['ns'] / results['exlit']['ns']:6.2f}x {r['wrong']:6} wrong {r['rounded']:6} silently rounded")
        for peer in ("Abseil", "fast_float") * (kind != "unchecked"):
            ratios.append((f"{kind} literals, against {peer}", results[peer]["ns"] / results["exlit"]["ns"]))
    small, large = (scanner_results("everyday", count)["exlit"]["ns"] * count for count in (100_000, 1_000_000))
    print(f"  ten times the size: {large / small:.1f}x the time")


def check() -> None:
    small, large = write("10.ori", inputs.program(10**7)), write("100.ori", inputs.program(10**8))
    ours, tenth, grep, wc = measure(7, *([EXLIT, "check", "-j", "1", name] for name in (large, small)), ["grep", "-cE", PATTERN, large], ["wc", "-l", large])
    compare("check on 100 MB, against grep", ours, grep)
    compare("against wc -l", ours, wc, False)
    print(f"  memory beyond the input: {ours.mebibytes - 10**8 / 2**20:.0f} MiB")
    show_scaling(tenth, ours)


def files() -> None:
    text = inputs.program(20_000)
    for i in range(5000):
        write(f"tree/{i // 500}/{i // 50}/{i}.ori", f"let $limit = {i}ms;\n{text}")
    two, one, tenth = measure(15, *([EXLIT, "check", "-j", j, path] for j, path in (("2", "tree"), ("1", "tree"), ("2", "tree/0"))))
    compare("check on 5,000 files, against one thread", two, one)
    show_scaling(tenth, two)


def startup() -> None:
    sources = write("bare_line.ori", "let $t = 1.5s;\n"), write("hash_line.ori", "let $t = #92-5/8in;\n")
    bare, hashed, clang = measure(60, *([EXLIT, "check", name] for name in sources), ["clang-14", "-fsyntax-only", write("empty.c", "")])
    compare("check on one line, against clang", bare, clang)
    compare("with a # literal", hashed, clang, False)


def build() -> None:
    for folder, count in (("small", 10_000), ("usual", 100_000), ("large", 1_000_000)):
        for name, text in inputs.constants(count).items():
            write(f"{folder}/{name}", text)
    ours, hashed, clang, small, chrono, large = measure(
        3, *([EXLIT, "build", f"usual/{name}.ori", "-o", "out.o"] for name in ("bare", "hash")), ["clang-14", "-c", "usual/plain.c"],
        [EXLIT, "build", "small/bare.ori", "-o", "out.o"], ["clang++-14", "-c", "small/chrono.cc"], [EXLIT, "build", "large/bare.ori", "-o", "out.o"])
    compare("100,000 constants, against clang", ours, clang)
    compare("10,000 constants, against std::chrono", small, chrono)
    compare("as # literals, against bare ones", hashed, ours, False)
    compare("the same under check", *measure(7, *([EXLIT, "check", f"usual/{name}.ori"] for name in ("hash", "bare"))), False)
    show_scaling(ours, large)


def notebook() -> None:
    show_scaling(*measure(3, *([EXLIT, "eval", write(f"{lines}.calc", inputs.notebook(lines))] for lines in (100_000, 1_000_000))))


def main(names: list[str]) -> None:
    benchmarks = {f.__name__: f for f in (scanner, check, files, startup, build, notebook)}
    if not set(names) <= set(benchmarks):
        sys.exit(f"the benchmarks are: {' '.join(benchmarks)}")
    for name in names or benchmarks:
        print(name, flush=True)
        benchmarks[name]()
    (BUILD / "performance.svg").write_text(chart.bars(ratios))


main(sys.argv[2:])
