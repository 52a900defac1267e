"""Runs each benchmark beside its peer, and prints the ratios. docs/performance.md has the method.

usage: run.py BUILD_FOLDER [NAME…] [SOURCES]

SOURCES is a folder of real .ori files, which `check` and `tree` then measure too.
"""

import json
import os
import shutil
import sys
import time
from pathlib import Path
from typing import NamedTuple

import chart
import inputs
import texture
from editor import latencies

BUILD = Path(sys.argv[1]).resolve()
WORK = BUILD / "inputs"
PATTERN = r"\b[0-9][0-9_]*(\.[0-9_]+)?(ns|us|ms|s|m|h|b|kb|mb|gb|tb)\b"
Command = list[str]
ENVIRONMENT = {**os.environ, "LC_ALL": "C"}
ratios: list[tuple[str, float]] = []
real_sources: list[bytes] = []


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.2f} ms, {self.mebibytes:.0f} MiB"


def run_once(command: Command) -> float:
    """The seconds that it takes. Output goes to a file, since grep stops early for /dev/null."""
    program = shutil.which(command[0]) or sys.exit(f"`{command[0]}` is not installed")
    with open(WORK / "output", "wb") as output, open(WORK / "errors", "wb") as errors:
        streams = [(os.POSIX_SPAWN_DUP2, f.fileno(), n) for n, f in ((1, output), (2, errors))]
        # The module `subprocess` would add a good part of exlit's whole start-up.
        start = time.perf_counter()
        _, status = os.waitpid(
            os.posix_spawn(program, command, ENVIRONMENT, file_actions=streams), 0
        )
        seconds = time.perf_counter() - start
    # Real sources may have errors, or no literal for grep to find.
    if os.waitstatus_to_exitcode(status) not in (
        (0, 1) if command[-1].startswith("real") else (0,)
    ):
        sys.exit(f"`{' '.join(command)}` failed:\n{(WORK / 'errors').read_text(errors='replace')}")
    return seconds


def peak_memory(command: Command) -> float:
    """GNU time forks from a small process, so the peak that it gives is the command's own."""
    run_once(["/usr/bin/time", "-f", "%M", "-o", "memory", *command])
    return int((WORK / "memory").read_text().split()[-1]) / 1024


def measure(rounds: int, *commands: Command) -> list[Cost]:
    """The best of some rounds, in which the commands take turns."""
    times = [[run_once(command) for command in commands] for _ in range(rounds)]
    return [
        Cost(min(seconds), peak_memory(command)) for command, seconds in zip(commands, zip(*times))
    ]


def write(name: str, text: str | bytes) -> None:
    (WORK / name).parent.mkdir(parents=True, exist_ok=True)
    (WORK / name).write_bytes(text.encode() if isinstance(text, str) else text)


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
            print(f"    {name:28}{r['ns']:6.2f} ns {r['ns'] / ours:6.2f}x", end=" ")
            print(f"{r['wrong']:6} wrong {r['rounded']:6} silently rounded")
            if name in ("Abseil", "fast_float") and kind != "unchecked":
                ratios.append((f"{kind} literals, against {name}", r["ns"] / ours))
        if kind != "unchecked":
            for place in ("", " in a source"):
                number = results[f"exlit, numbers{place}"]["ns"]
                literal = results[f"exlit,{place}".rstrip(",")]["ns"]
                print(f"    a plain number{place}: {number / literal:.2f}x a literal's time")
    small = scanner_results("everyday")["exlit"]["ns"]
    large = scanner_results("everyday", 1_000_000)["exlit"]["ns"]
    print(f"  ten times the size: {10 * large / small:.1f}x the time")


def repeated(text: bytes, size: int) -> bytes:
    return text * max(1, round(size / len(text)))


def show_findings(path: str) -> None:
    """A source that is repeated defines its constants again, and errors take time to report."""
    run_once(exlit(f"check --format json --max-errors 0 {path}"))
    count = sum((WORK / name).read_bytes().count(b"\n") for name in ("output", "errors"))
    if count:
        print(f"  the time includes {count} diagnostics")


def check_file(kind: str, text: bytes) -> Cost:
    print(f"  {kind} Ori has {texture.describe(text)}")
    name = f"{kind}.ori"
    write(name, repeated(text, 10**8))
    ours, grep, wc = measure(
        21, exlit(f"check -j 1 {name}"), ["grep", "-cE", PATTERN, name], ["wc", "-l", name]
    )
    compare(f"check on 100 MB of {kind} Ori, against grep", ours, grep)
    compare("against wc -l", ours, wc, is_charted=False)
    beyond = ours.mebibytes - (WORK / name).stat().st_size / 2**20
    print(f"  memory beyond the input: {beyond:.0f} MiB")
    show_findings(name)
    return ours


def check() -> None:
    text = inputs.program(10**7).encode()
    whole = check_file("generated", text)
    write("tenth.ori", text)
    [tenth] = measure(21, exlit("check -j 1 tenth.ori"))
    show_scaling(tenth, whole)
    if real_sources:
        check_file("real", b"\n".join(real_sources) + b"\n")


def check_tree(kind: str, texts: list[bytes]) -> None:
    shutil.rmtree(WORK / kind, ignore_errors=True)
    for i, text in enumerate(texts):
        write(f"{kind}/{i // 50}/{i // 5}/{i}.ori", text)
    ours, grep = measure(200, exlit(f"check -j 1 {kind}"), ["grep", "-rcE", PATTERN, kind])
    compare(f"check on {len(texts):,} {kind} files, against grep", ours, grep)
    show_findings(kind)


def tree() -> None:
    check_tree("generated", [text.encode() for text in inputs.tree(240)])
    if real_sources:
        check_tree("real", real_sources)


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
        200,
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


def lsp() -> None:
    for found in latencies(BUILD / "exlit", WORK):
        times = f"{found.server * 1000:.2f} ms; against {found.command * 1000:.2f} ms"
        ratio = found.command / found.server
        print(f"  a change to {found.name}, against check: {ratio:.2f}x  ({times})")


def main(arguments: list[str]) -> None:
    in_order = (scanner, check, tree, files, startup, build, notebook, lsp)
    benchmarks = {f.__name__: f for f in in_order}
    for folder in (Path(argument) for argument in arguments if argument not in benchmarks):
        paths = sorted(path for path in folder.rglob("*.ori") if path.is_file())
        if not paths:
            names = " ".join(benchmarks)
            sys.exit(f"`{folder}` is not a folder with .ori files, nor a benchmark: {names}")
        real_sources.extend(path.read_bytes() for path in paths)
    WORK.mkdir(exist_ok=True)
    os.chdir(WORK)
    for name in [name for name in arguments if name in benchmarks] or benchmarks:
        print(name, flush=True)
        benchmarks[name]()
    (BUILD / "performance.svg").write_text(chart.bars(ratios))


main(sys.argv[2:])
