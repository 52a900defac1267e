"""How long `exlit lsp` takes from a change to its diagnostics, beside `exlit check` on the file."""

import json
import statistics
import subprocess
import time
from pathlib import Path
from typing import IO, Any, NamedTuple

import inputs

LINES = 2000


class Latency(NamedTuple):
    """The medians, in seconds."""

    name: str
    server: float
    command: float


def send(server: IO[bytes], method: str, params: object, is_request: bool = False) -> None:
    message = {"jsonrpc": "2.0", "method": method, "params": params}
    content = json.dumps({**message, "id": method} if is_request else message).encode()
    server.write(b"Content-Length: %d\r\n\r\n%s" % (len(content), content))
    server.flush()


def receive(server: IO[bytes]) -> Any:
    size = int(server.readline().split()[1])
    server.readline()
    return json.loads(server.read(size))


def time_file(exlit: Path, path: Path, text: str, last_line: str, rounds: int) -> Latency:
    """The two take turns. Each change makes the last line's `1.5us` wrong, or right again."""
    lines = text.splitlines(keepends=True)[: LINES - 1]
    while lines[-1].startswith((" ", "@")):  # a function that is cut short
        lines.pop()
    text = "".join(lines) + "\n" * (LINES - 1 - len(lines)) + last_line
    start, end = ({"line": LINES - 1, "character": last_line.index("us") + i} for i in (0, 2))
    changes, checks = [], []
    with subprocess.Popen([exlit, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        assert server.stdin and server.stdout
        send(server.stdin, "initialize", {"capabilities": {}}, is_request=True)
        receive(server.stdout)
        item = {"uri": path.as_uri(), "languageId": path.suffix[1:], "version": 0, "text": text}
        send(server.stdin, "textDocument/didOpen", {"textDocument": item})
        usual = len(receive(server.stdout)["params"]["diagnostics"])
        for version in range(1, rounds + 1):
            suffix = "ns" if version % 2 else "us"
            change = {
                "textDocument": {"uri": path.as_uri(), "version": version},
                "contentChanges": [{"range": {"start": start, "end": end}, "text": suffix}],
            }
            path.write_text(text.removesuffix(last_line) + last_line.replace("us", suffix))
            before = time.perf_counter()
            send(server.stdin, "textDocument/didChange", change)
            found = receive(server.stdout)["params"]["diagnostics"]
            between = time.perf_counter()
            status = subprocess.run([exlit, "check", path], stderr=subprocess.DEVNULL).returncode
            checks.append(time.perf_counter() - between)
            changes.append(between - before)
            assert len(found) - usual == status == version % 2
    return Latency(path.name, statistics.median(changes), statistics.median(checks))


def latencies(exlit: Path, folder: Path, rounds: int = 200) -> list[Latency]:
    """Writes its inputs into a folder, which must be absolute."""
    folder.mkdir(parents=True, exist_ok=True)
    files = (
        ("program.ori", inputs.program(LINES * 200), "let $last = 1.5us;\n"),
        ("constants.ori", inputs.constants(LINES)["hash.ori"], "let $last = #1.5us;\n"),
        ("exports.calc", inputs.notebook(LINES), "pub last = 1.5us\n"),
        ("notebook.calc", inputs.notebook(LINES), "assert(1.5us > 0.001 ms)\n"),
    )
    return [time_file(exlit, folder / name, text, last, rounds) for name, text, last in files]
