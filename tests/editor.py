"""A scripted editor, which speaks to `exlit lsp` and shares no code with it."""

import json
import queue
import re
import subprocess
import threading

from command import ENVIRONMENT, EXLIT, Test

PATIENCE = 120  # seconds; only a server that hangs uses them up


def frame(content):
    if not isinstance(content, bytes):
        content = json.dumps({"jsonrpc": "2.0", **content}, ensure_ascii=False).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(content), content)


def notification(method, **params):
    return frame({"method": method, "params": params})


def point(line, character):
    return {"line": line, "character": character}


def span(line, character, end_line, end_character):
    return {"start": point(line, character), "end": point(end_line, end_character)}


def corners(where):
    return tuple(where[end][key] for end in ("start", "end") for key in ("line", "character"))


def position_of(text, index, encoding="utf-16"):
    lines = re.split("\r\n|\r|\n", text[:index])
    size = len(lines[-1].encode("utf-16-le")) // 2
    return point(len(lines) - 1, len(lines[-1].encode()) if encoding == "utf-8" else size)


class Editor:
    def __init__(self, folder, *flags):
        self.folder, self.texts, self.versions = folder, {}, {}
        self.inbox, self.notices, self.published, self.latest_id = queue.Queue(), [], {}, 0
        pipes = {name: subprocess.PIPE for name in ("stdin", "stdout")}
        self.server = subprocess.Popen(
            [EXLIT, "lsp", *flags], cwd=folder, env=ENVIRONMENT, stderr=subprocess.DEVNULL, **pipes
        )
        self.listener = threading.Thread(target=self.listen, daemon=True)
        self.listener.start()

    def listen(self):
        try:
            while header := self.server.stdout.readline():
                size = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", header)[1])
                assert self.server.stdout.readline() == b"\r\n"
                self.inbox.put(json.loads(self.server.stdout.read(size).decode()))
        finally:
            self.inbox.put(None)

    def send(self, *frames):
        self.server.stdin.write(b"".join(frames))
        self.server.stdin.flush()

    def receive(self):
        message = self.inbox.get(timeout=PATIENCE)
        assert message and message["jsonrpc"] == "2.0", "the server has ended"
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        elif "method" in message:
            self.notices.append(message)
        return message

    def response(self):
        while "method" in (message := self.receive()):
            pass
        assert ("result" in message) != ("error" in message), message
        return message

    def request(self, method, **params):
        self.latest_id += 1
        self.send(frame({"id": self.latest_id, "method": method, "params": params}))
        response = self.response()
        assert response["id"] == self.latest_id, response
        return response

    def error(self, method, **params):
        return self.request(method, **params)["error"]["code"]

    def uri(self, name):
        return name if ":" in name else (self.folder / name).as_uri()

    def ask(self, feature, name, **params):
        document = {"uri": self.uri(name)}
        return self.request(f"textDocument/{feature}", textDocument=document, **params)["result"]

    def ask_at(self, feature, name, marked):
        """Asks at the `|` in a piece of the text as it was opened."""
        index = self.texts[name].index(marked.replace("|", "")) + marked.index("|")
        return self.ask(feature, name, position=position_of(self.texts[name], index))

    def open(self, name, text, language="text"):
        self.texts[name], self.versions[name] = text, 1
        document = {"uri": self.uri(name), "languageId": language, "version": 1, "text": text}
        self.send(notification("textDocument/didOpen", textDocument=document))

    def changing(self, name, text, where=None):
        self.versions[name] += 1
        return notification(
            "textDocument/didChange",
            textDocument={"uri": self.uri(name), "version": self.versions[name]},
            contentChanges=[{"text": text, **({"range": where} if where else {})}],
        )

    def change(self, name, text, where=None):
        self.send(self.changing(name, text, where))

    def close(self, name):
        self.send(notification("textDocument/didClose", textDocument={"uri": self.uri(name)}))

    def diagnostics(self, name):
        """The latest, once the server has dealt with all that was sent."""
        self.request("$/nothing")
        return self.published[self.uri(name)]["diagnostics"]

    def codes(self, name):
        return [d.get("code") for d in self.diagnostics(name)]

    def end(self):
        self.server.stdin.close()
        status = self.server.wait(PATIENCE)
        self.listener.join()
        self.server.stdout.close()
        return status


class EditorTest(Test):
    def start(self, *flags, **capabilities):
        editor = Editor(self.folder.resolve(), *flags)
        self.addCleanup(self.stop, editor)
        editor.offer = editor.request("initialize", capabilities=capabilities)["result"]
        editor.send(notification("initialized"))
        return editor

    def stop(self, editor):
        try:
            self.assertIsNone(editor.request("shutdown")["result"])
            editor.send(notification("exit"))
            self.assertEqual(editor.end(), 0)
        finally:
            editor.server.kill()
