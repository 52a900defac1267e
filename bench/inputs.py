"""Seeded inputs for the benchmarks."""

import math
from fractions import Fraction
from random import Random
from statistics import NormalDist

DURATIONS = {
    "ns": 1,
    "us": 10**3,
    "ms": 10**6,
    "s": 10**9,
    "m": 60 * 10**9,
    "h": 3600 * 10**9,
}
SIZES = {"b": 1, "kb": 10**3, "mb": 10**6, "gb": 10**9}
WORDS = """request response buffer socket handler value index count result client server queue
item state config retry parse token entry cache worker stream frame header limit offset""".split()


def digits(random: Random, count: int) -> str:
    return "".join(random.choices("0123456789", k=count))


def literal(
    random: Random, suffixes: dict[str, int], whole: range, decimals: range
) -> tuple[str, Fraction]:
    suffix = random.choice(list(suffixes))
    size, places = random.choice(whole), random.choice(decimals)
    number = str(random.randrange(10 ** (size - 1), 10**size)) + (
        "." + digits(random, places)
    ) * (places > 0)
    return number + suffix, Fraction(number) * suffixes[suffix]


def valid_literal(
    random: Random, suffixes: dict[str, int], whole: range = range(1, 4), decimals: range = range(3)
) -> tuple[str, int]:
    while True:
        text, value = literal(random, suffixes, whole, decimals)
        if value.denominator == 1 and value < 2**63:
            return text, int(value)


def literal_lines(kind: str, count: int = 100_000) -> str:
    """Durations only, since Abseil has no sizes. The "unchecked" ones need not be whole."""
    random = Random(1)
    if kind == "unchecked":
        pairs = (literal(random, DURATIONS, range(1, 7), range(10)) for _ in range(count))
        return "".join(
            f"{text} {value if value.denominator == 1 else '-'}\n" for text, value in pairs
        )
    shape = (range(1, 4), range(3)) if kind == "everyday" else (range(4, 7), range(3, 10))
    return "".join("%s %d\n" % valid_literal(random, DURATIONS, *shape) for _ in range(count))


# The weights give the statistics of the Ori compiler's own sources, which `run.py` prints for both.
STATEMENTS = {
    "let {a} = {b} + {n};": 20,
    "assert_eq(actual: {a}({b}: {c}), expected: {n});": 18,
    "let {a} = [{n}, 2, 3.5];": 6,
    "{a}": 10,
    "": 7,
    "// Keep the {a} of each {b}.": 14,
    'let {a} = "{b}";': 13,
    "let {a} = {b}.{c}({a}: {a});": 8,
    "if {a} then {b} else {c};": 4,
    "let {a} = {literal};": 2.5,
    "let {a} = 'x';": 2.2,
    'print(msg: "{a}\\n");': 0.8,
    "log(text: `{a} {{{b}}}`);": 0.8,
}
RULE = "// " + "=" * 77 + "\n"
ITEMS = {
    "@{a}{n} (x: int) -> int = x * {n};\n": 27,
    "@{a}_{c} () -> {A} = {{\n{body}}}\n": 22,
    "@test_{a}_{b} tests @{a}_{b} () -> void = {{\n{body}}}\n": 20,
    "type {A}{n} = {{ id: int, {b}: str, {c}: [int] }}\n": 24,
    "// Gives the {a} for a {b}.\n// It waits until the {c} is done.\n": 14,
    RULE + "// {A} and {b}\n" + RULE: 6,
    '// Spec: {a}.md § {A} — "{b}" isn\'t a {c}\n': 3,
    "use std.{a} {{ {b}, {c} }};\n": 1.2,
    "trait {A} {{\n    @{b} (self) -> int;\n}}\n": 1,
    "#[derive(Eq, Clone)]\ntype {A} = {{ {b}: int }}\n": 1,
}


def filled(random: Random, form: str) -> str:
    a, b, c = random.sample(WORDS, 3)
    parts = {"a": a, "b": b, "c": c, "A": a.title(), "n": str(random.randrange(200))}
    if "{literal}" in form:
        parts["literal"] = valid_literal(random, {**DURATIONS, **SIZES})[0]
    if "{body}" in form:
        lines = random.choices(
            list(STATEMENTS), list(STATEMENTS.values()), k=random.randrange(1, 6)
        )
        parts["body"] = "".join(f"    {filled(random, line)}".rstrip() + "\n" for line in lines)
    return form.format(**parts)


def program(size: int, seed: int = 2) -> str:
    """Items of one kind come in short runs. It has no constant, so it can be repeated."""
    random, parts, total = Random(seed), [], 0
    while total < size:
        [form] = random.choices(list(ITEMS), list(ITEMS.values()))
        for _ in range(random.randrange(1, 5)):
            parts.append(filled(random, form) + "\n")
            total += len(parts[-1])
    return "".join(parts)


def tree(count: int) -> list[str]:
    """Most files are under a kilobyte, and a few are a hundred times that."""
    middles = ((i + 0.5) / count for i in range(count))
    sizes = [math.exp(NormalDist(math.log(650), 2).inv_cdf(middle)) for middle in middles]
    Random(5).shuffle(sizes)
    return [program(round(size), seed) for seed, size in enumerate(sizes)]


def constants(count: int) -> dict[str, str]:
    """The same constants in Ori, as bare and as `#` literals, and in C and C++."""
    random = Random(3)
    pairs = [
        valid_literal(random, {s: DURATIONS[s] for s in ("ns", "us", "ms", "s", "h")})
        for _ in range(count)
    ]
    chrono = "extern const long long c%d = "
    chrono += "std::chrono::duration_cast<std::chrono::nanoseconds>(%s).count();\n"
    return {
        "bare.ori": "".join(f"let $c{i} = {text};\n" for i, (text, _) in enumerate(pairs)),
        "hash.ori": "".join(f"let $c{i} = #{text};\n" for i, (text, _) in enumerate(pairs)),
        "plain.c": "".join(
            f"const long long bare_c{i} = {value};\n" for i, (_, value) in enumerate(pairs)
        ),
        "chrono.cc": "#include <chrono>\nusing namespace std::chrono_literals;\n"
        + "".join(chrono % (i, text) for i, (text, _) in enumerate(pairs)),
    }


def notebook(lines: int) -> str:
    random, parts = Random(4), []
    for i in range(lines // 10):
        a, b, c = (random.randrange(1, 500) for _ in range(3))
        parts.append(
            f"## Stage {i}\nThe {random.choice(WORDS)} is sized from the load\n"
            f"size{i} = {a} KiB\nrate{i} = {b}.5 MB/s\n"
            f"size{i} / rate{i} to ms\n{a} ft {b % 12} in to cm\n{c}.99 USD * {a} * (1 + 8%)\n"
            f"round({a} km / {b} min to km/h)\nsqrt({c}) * {a}\n"
            f"if size{i} > 100 kB then {b} else {c}\n"
        )
    return "".join(parts)
