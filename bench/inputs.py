"""Seeded inputs for the benchmarks."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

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


def statements(random: Random) -> Iterator[str]:
    """A plain number on every fourth line, and a unit literal on every seventieth."""
    for line in range(10**9):
        a, b, c, d = random.sample(WORDS, 4)
        if line % 70 == 0:
            yield f"let {a} = {b}(limit: {valid_literal(random, {**DURATIONS, **SIZES})[0]});"
        elif line % 4 == 0:
            yield f"let {a}_{b} = {c}.{d}(at: {random.randrange(2000)}) + {a};"
        else:
            yield random.choices(
                (
                    f"// Keep the {a} of each {b} until its {c} is done with the {d}.",
                    f'print(msg: "the {a} has no {b} for this {c}");',
                    f"let {a} = {b}_{c}({d}: {d}, {a}: self.{a})?;",
                    f"if {a}.is_empty() then {b} else {c}[{d}];",
                    f"for {a} in {b}.iter() do {c}.push(value: {a}.{d});",
                    f"log(text: `{a} {{{b}}} of {{{c}.len()}}`);",
                ),
                (5, 3, 4, 2, 2, 1),
            )[0]


def program(size: int) -> str:
    random, parts, total = Random(2), [], 0
    lines = statements(random)
    while total < size:
        a, b, c = random.sample(WORDS, 3)
        body = "".join(f"    {next(lines)}\n" for _ in range(random.randrange(6, 30)))
        parts.append(
            f"// Gives the {a} for a {b}.\n"
            f"@{a}_{b}_{c} ({b}: {b.title()}) -> Result<{a.title()}, Error> = {{\n{body}}}\n\n"
        )
        total += len(parts[-1])
    return "".join(parts)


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
