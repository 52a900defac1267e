"""The statistics of an Ori text that decide how fast it is checked."""

import re

PROSE = re.compile(rb"""//.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|`[^`]*`""")
IN_CODE = {
    "an @": rb"@",
    "a type": rb"\btype\b",
    "a bracket": rb"[(\[{]",
    "a string": rb'"',
    "a number": rb"\b[0-9]",
    "a literal": rb"\b[0-9][0-9_.]*(?:[num]?s|m|h|[kmgt]?b)\b",
}


def describe(text: bytes) -> str:
    code = PROSE.sub(lambda match: match[0][:2] if match[0][:1] == b"/" else match[0][:1], text)
    lines = text.split(b"\n")
    written = sum(bool(line.strip()) for line in lines)
    counts = {name: len(re.findall(pattern, code)) for name, pattern in IN_CODE.items()}
    spacing = ", ".join(f"{name} every {len(text) // n}" for name, n in counts.items() if n)
    return (
        f"lines of {len(text) / len(lines):.0f} bytes, and a comment on"
        f" {code.count(b'//') / max(written, 1):.0%} of those that are not blank;\n"
        f"    in bytes, {spacing}"
    )
