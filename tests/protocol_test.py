"""`exlit lsp` keeps running, and keeps its copy of the text right, whatever an editor sends."""

import re
import unittest
from pathlib import Path
from random import Random

from command import IS_SANITIZED, main
from editor import Editor, EditorTest, corners, frame, notification, point, position_of, span

PARSE_ERROR, INVALID_REQUEST, METHOD_NOT_FOUND, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED = -32002


class Life(EditorTest):
    def test_the_order_of_initialize_shutdown_and_exit(self):
        editor = Editor(self.folder, "--stdio")
        editor.open("a.ori", "let $a = 1.5ns;")
        self.assertEqual(editor.error("shutdown"), NOT_INITIALIZED)
        offer = editor.request("initialize", capabilities={})["result"]
        self.assertEqual(offer["capabilities"]["positionEncoding"], "utf-16")
        self.assertEqual(editor.error("initialize", capabilities={}), INVALID_REQUEST)
        self.assertIsNone(editor.request("shutdown")["result"])
        editor.open("b.ori", "let $a = 1.5ns;")
        self.assertEqual(editor.error("textDocument/hover"), INVALID_REQUEST)
        editor.send(notification("exit"))
        self.assertEqual((editor.server.wait(60), editor.end(), editor.published), (0, 0, {}))

    def test_an_end_without_shutdown(self):
        for sent in (b"", notification("exit"), b"Content-Length: 9\r\n\r\n{"):
            self.assertEqual(self.exlit("lsp", input=sent, status=1).out, "")

    def test_wrong_flags_and_a_full_disk(self):
        self.assertIn("`no.calc`", self.exlit("lsp", "--units", "no.calc", status=2).err)
        with open("/dev/full", "wb") as full:
            sent = frame({"id": 1, "method": "initialize"})
            self.assertIn("No space", self.exlit("lsp", input=sent, stdout=full, status=2).err)


class Messages(EditorTest):
    def test_each_fault_gets_its_error_and_costs_only_its_message(self):
        editor = self.start()
        valid = frame({"id": 7, "method": "no/such"})
        for sent, code, wanted_id in (
            (valid, METHOD_NOT_FOUND, 7),
            (frame({"id": "é", "method": "$/such"}), METHOD_NOT_FOUND, "é"),
            (valid.replace(b"Content-Length: ", b"X: y\r\ncontent-length:"), METHOD_NOT_FOUND, 7),
            (b"Content-Type: a/b; charset=utf8\r\n" + valid, METHOD_NOT_FOUND, 7),
            (b"Content-Type: a/b; charset=utf-16\r\n" + valid, PARSE_ERROR, None),
            (frame(b'{"jsonrpc": "2.0", "id": 1,'), PARSE_ERROR, None),
            (frame(b"{} {}"), PARSE_ERROR, None),
            (frame(b"{}\0x"), PARSE_ERROR, None),
            (frame(b""), PARSE_ERROR, None),
            (frame(b"[" * 100000), PARSE_ERROR, None),
            (b"Content-Length: 5\r\n\r\n" + b'{"a": "%s"}' % (b"x" * 9999), PARSE_ERROR, None),
            (b"Content-Length: -2\r\n\r\n{}", PARSE_ERROR, None),
            (b"Length: 2\r\n\r\n{}", PARSE_ERROR, None),
            (frame(b"[]"), INVALID_REQUEST, None),
            (frame(b"12"), INVALID_REQUEST, None),
            (frame(b"null"), INVALID_REQUEST, None),
            (frame(b"[" + b"{}," * 2**21 + b"{}]"), INVALID_REQUEST, None),
            (frame({"id": [], "method": "shutdown"}), INVALID_REQUEST, None),
            (frame({"id": 3, "method": 4}), INVALID_REQUEST, 3),
            (frame({"id": 3, "method": "shutdown\0"}), INVALID_REQUEST, 3),
            (frame(b'{"id": 3, "method": "shutdown"}'), INVALID_REQUEST, 3),
            (frame({"id": 3, "method": "textDocument/hover", "params": 1}), INVALID_PARAMS, 3),
        ):
            with self.subTest(sent[:60]):
                editor.send(sent)
                response = editor.response()
                self.assertEqual((response["error"]["code"], response["id"]), (code, wanted_id))
                self.assertEqual(editor.error("no/such"), METHOD_NOT_FOUND)

    def test_what_needs_no_answer_gets_none(self):
        editor = self.start()
        editor.send(notification("no/such"), notification("$/cancelRequest", id=1))
        editor.send(frame({"id": 1, "result": None}), frame({"id": None, "error": {}}))
        self.assertEqual((editor.error("no/such"), editor.notices), (METHOD_NOT_FOUND, []))

    def test_a_message_past_the_source_limit_is_refused_and_not_kept(self):
        editor = self.start()
        editor.send(b"Content-Length: %d\r\n\r\n" % (257 << 20))
        self.assertIn("256 MiB", editor.response()["error"]["message"])
        for _ in range(257):
            editor.send(b" " * (1 << 20))
        self.assertEqual(editor.error("no/such"), METHOD_NOT_FOUND)
        self.assertEqual([n["method"] for n in editor.notices], ["window/showMessage"])
        self.assertLess(kibibytes(editor, "VmHWM"), 128 << 10)

    def test_positions_past_the_end(self):
        editor = self.start()
        editor.open("a.calc", "x = 1 m\n")
        document = {"uri": editor.uri("a.calc")}
        for feature in ("hover", "definition", "completion"):
            for position in (point(2, 0), point(2**40, 0), point(-1, 0), point(0, "1"), None):
                code = editor.error(
                    f"textDocument/{feature}", textDocument=document, position=position
                )
                self.assertEqual(code, INVALID_PARAMS)
            self.assertEqual(
                editor.ask(feature, "a.calc", position=point(0, 999)),
                editor.ask(feature, "a.calc", position=point(0, 7)),
            )
        for where in (span(2, 0, 3, 0), span(0, 3, 0, 1)):
            code = editor.error("textDocument/inlayHint", textDocument=document, range=where)
            self.assertEqual(code, INVALID_PARAMS)

    def test_a_change_that_cannot_be_applied_is_shown_to_the_user(self):
        editor = self.start()
        editor.open("a.ori", "let $a = 1s;")
        editor.change("a.ori", "1.5ns", span(5, 0, 5, 0))
        editor.close("b.ori")
        self.assertEqual(editor.codes("a.ori"), [])
        past, closed = (notice["params"]["message"] for notice in editor.notices)
        self.assertIn("past the end", past)
        self.assertIn("not open", closed)


def kibibytes(editor, field):
    status = Path(f"/proc/{editor.server.pid}/status").read_text()
    return int(re.search(field + r":\s*(\d+)", status)[1])


class Texts(EditorTest):
    def test_random_edits_in_both_encodings(self):
        pieces = ["\n", "\r\n", "\r", " ", '"é😀",', '"幅",', "1.5ns,", "1s,", "\t"]
        for encoding in ("utf-16", "utf-8"):
            editor = self.start(general={"positionEncodings": ["utf-32", encoding]})
            self.assertEqual(editor.offer["capabilities"]["positionEncoding"], encoding)
            random, parts = Random(1), ["@f () = [", "];"]
            editor.open("a.ori", "".join(parts))
            for _ in range(300):
                start = random.randrange(1, len(parts))
                end = min(start + random.randrange(3), len(parts) - 1)
                text, added = "".join(parts), random.choices(pieces, k=random.randrange(4))
                ends = [len("".join(parts[:i])) for i in (start, end)]
                if any(text[i - 1 : i + 1] == "\r\n" for i in ends):
                    continue  # no position lies inside a line end
                where = [position_of(text, i, encoding) for i in ends]
                editor.change("a.ori", "".join(added), dict(zip(("start", "end"), where)))
                parts[start:end] = added
                text = "".join(parts)
                self.assertEqual(
                    [(d["range"]["start"], d["range"]["end"]) for d in editor.diagnostics("a.ori")],
                    [
                        tuple(position_of(text, i, encoding) for i in found.span())
                        for found in re.finditer(r"1\.5ns", text)
                    ],
                )

    def test_marks_escapes_and_invalid_bytes(self):
        editor = self.start()
        for written, column in (
            (b'\\ufeff@f () = [\\"\\ud83d\\ude00\\", 1.5ns];', 16),
            (b'@f () = [\\"\\ud83dx\\", 1.5ns];', 15),
            (b'@f () = [\\"\xe9\\", 1.5ns];', 14),
        ):
            item = b'{"uri": "untitled:1", "version": 1, "text": "%s"}' % written
            start = b'{"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": '
            editor.send(frame(start + b'{"textDocument": %s}}' % item))
            found = editor.diagnostics("untitled:1")[-1]
            self.assertEqual(corners(found["range"]), (0, column, 0, column + 5))

    def test_a_burst_of_changes_is_checked_once(self):
        editor = self.start()
        editor.open("a.ori", "let $a = 1.ns;")
        editor.diagnostics("a.ori")
        editor.send(*(editor.changing("a.ori", "5", span(0, 11, 0, 11)) for _ in range(9)))
        published = editor.receive()["params"]
        self.assertEqual(published["version"], 10)
        self.assertEqual(corners(published["diagnostics"][0]["range"]), (0, 9, 0, 22))
        editor.send(frame({"id": 0, "method": "no/such"}))
        self.assertEqual(editor.receive().get("id"), 0)

    @unittest.skipIf(IS_SANITIZED, "a sanitizer holds freed memory back, and finds leaks itself")
    def test_memory_stays_flat_over_ten_thousand_edits(self):
        self.write("board.calc", "dimension Time\nunit tick: Time")
        editor = self.start("--no-prelude")  # the catalogue would only make it slow
        editor.open("a.calc", "use board\nx = 1 tick\n")
        used = []
        for i in range(10000):
            editor.change("a.calc", f"x{i} = {i} tick + {i % 2}\n", span(1, 0, 2, 0))
            editor.ask("hover", "a.calc", position=point(1, 0))
            if i in (999, 9999):
                used.append(kibibytes(editor, "RssAnon"))
        self.assertLess(used[1] - used[0], 128)


main()
