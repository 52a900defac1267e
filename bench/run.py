"""Runs each benchmark beside its peer, and prints the ratios. docs/performance.md has the method.

usage: run.py BUILD_FOLDER [NAME…]
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import chart
import inputs

BUILD = Path(sys.argv[1]).resolve()
WORK = BUILD / "inputs"
PATTERN = r"\b[0-9][0-9_]*(\.[0-9_]+)?(ns|us|ms|s|m|h|b|kb|mb|gb|tb)\b"
Command = list[str]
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
        subprocess.run(
            command, cwd=WORK, env={**os.environ, "LC_ALL": "C"}, stdout=output, check=True
        )
        return time.perf_counter() - start


def peak_memory(command: Command) -> float:
    """GNU time forks from a small process, so the peak that it gives is the command's own."""
    run_once(["/usr/bin/time", "-f", "%M", "-o", "memory", *command])
    return int((WORK / "memory").read_text()) / 1024


def measure(rounds: int, *commands: Command) -> list[Cost]:
    """The best of some rounds, in which the commands take turns."""
    times = [[run_once(command) for command in commands] for _ in range(rounds)]
    return [
        Cost(min(seconds), peak_memory(command)) for command, seconds in zip(commands, zip(*times))
    ]


def write(name: str, text: str) -> None:
    (WORK / name).parent.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_text(text)


def compare(name: str, ours: Cost, peer: Cost, is_charted: bool = True) -> None:
    print(f"  {name}: {peer.seconds / ours.seconds:.2f}x  ({ours}; against {peer})")
    if is_charted:
        ratios.append((name, peer.seconds / ours.seconds))


def show_scaling(small: Cost, large: Cost) -> None:
    times = large.seconds / small.seconds, large.mebibytes / small.mebibytes
    print("  ten times the size: %.1fx the time, %.1fx the memory" % times, end="  ")
    print(f"({large}; against {small})")


def exlit(arguments: str) -> Command:
    return [str(BUILD / "exlit"), *arguments.split()]


def scanner_results(kind: str, count: int = 100_000) -> dict[str, dict[str, float]]:
    write("literals.txt", inputs.literal_lines(kind, count))
    run_once([str(BUILD / "bench/bench_scanner"), "literals.txt"])
    return {r["name"]: r for r in map(json.loads, (WORK / "output").read_text().splitlines())}


def scanner() -> None:
    for kind in ("everyday", "long", "unchecked"):
        results = scanner_results(kind)
        ours = results["exlit"]["ns"]
        print(f"  {kind} literals")
        for name, r in results.items():
            print(f"    {name:22}{r['ns']:6.2f} ns {r['ns'] / ours:6.2f}x", end=" ")
            print(f"{r['wrong']:6} wrong {r['rounded']:6} silently rounded")
            if name in ("Abseil", "fast_float") and kind != "unchecked":
                ratios.append((f"{kind} literals, against {name}", r["ns"] / ours))
    small = scanner_results("everyday")["exlit"]["ns"]
    large = scanner_results("everyday", 1_000_000)["exlit"]["ns"]
    print(f"  ten times the size: {10 * large / small:.1f}x the time")


def check() -> None:
    write("10.ori", inputs.program(10**7))
    write("100.ori", inputs.program(10**8))
    ours, tenth, grep, wc = measure(
        21,
        exlit("check -j 1 100.ori"),
        exlit("check -j 1 10.ori"),
        ["grep", "-cE", PATTERN, "100.ori"],
        ["wc", "-l", "100.ori"],
    )
    compare("check on 100 MB, against grep", ours, grep)
    compare("against wc -l", ours, wc, is_charted=False)
    print(f"  memory beyond the input: {ours.mebibytes - 10**8 / 2**20:.0f} MiB")
    show_scaling(tenth, ours)


def files() -> None:
    text = inputs.program(20_000)
    for i in range(5000):
        write(f"tree/{i // 500}/{i // 50}/{i}.ori", f"let $limit = {i}ms;\n{text}")
    two, one, tenth = measure(
        60, exlit("check -j 2 tree"), exlit("check -j 1 tree"), exlit("check -j 2 tree/0")
    )
    compare("check on 5,000 files, against one thread", two, one)
    show_scaling(tenth, two)


def startup() -> None:
    write("bare.ori", "let $t = 1.5s;\n")
    write("hash.ori", "let $t = #92-5/8in;\n")
    write("empty.c", "")
    bare, hashed, clang = measure(
        60,
        exlit("check bare.ori"),
        exlit("check hash.ori"),
        ["clang-14", "-fsyntax-only", "empty.c"],
    )
    compare("check on one line, against clang", bare, clang)
    compare("with a # literal", hashed, clang, is_charted=False)


def build() -> None:
    for folder, count in (("small", 10_000), ("usual", 100_000), ("large", 1_000_000)):
        for name, text in inputs.constants(count).items():
            write(f"{folder}/{name}", text)
    ours, hashed, clang, small, chrono, large = measure(
        5,
        exlit("build usual/bare.ori -o out.o"),
        exlit("build usual/hash.ori -o out.o"),
        ["clang-14", "-c", "usual/plain.c"],
        exlit("build small/bare.ori -o out.o"),
        ["clang++-14", "-c", "small/chrono.cc"],
        exlit("build large/bare.ori -o out.o"),
    )
    compare("100,000 constants, against clang", ours, clang)
    compare("10,000 constants, against std::chrono", small, chrono, is_charted=False)
    compare("as # literals, against bare ones", hashed, ours, is_charted=False)
    hashed, bare = measure(21, exlit("check usual/hash.ori"), exlit("check usual/bare.ori"))
    compare("the same under check", hashed, bare, is_charted=False)
    show_scaling(ours, large)


def notebook() -> None:
    write("small.calc", inputs.notebook(100_000))
    write("large.calc", inputs.notebook(1_000_000))
    show_scaling(*measure(3, exlit("eval small.calc"), exlit("eval large.calc")))


def main(names: list[str]) -> None:
    benchmarks = {f.__name__: f for f in (scanner, check, files, startup, build, notebook)}
    if not set(names) <= set(benchmarks):
        sys.exit(f"the benchmarks are: {' '.join(benchmarks)}")
    for name in names or benchmarks:
        print(name, flush=True)
        benchmarks[name]()
    (BUILD / "performance.svg").write_text(chart.bars(ratios))


main(sys.argv[2:])
