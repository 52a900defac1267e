"""`exlit check` on trees of files, and `--fix`."""

import codecs
import ctypes
import os
import pty
import resource
import struct
import subprocess
import time
from pathlib import Path

from command import ENVIRONMENT, EXLIT, Test, main

BAD = "let $t = 1.5ns;\n"


class Walking(Test):
    def files(self, *arguments, status=1):
        return [place.split(":")[0] for place in self.places(*arguments, status=status)]

    def test_order_hidden_folders_and_links(self):
        for name in ("b.ori", "a/z.ori", "a/b/c.ori", ".git/x.ori", "notes.txt", "é é.ori"):
            self.write(name, BAD)
        self.write("c.calc", "t = 1.5 ns")
        os.symlink("..", self.folder / "a/loop")
        os.symlink("b.ori", self.folder / "link.ori")
        os.mkfifo(self.folder / "pipe.ori")
        self.assertEqual(self.files("."), ["a/b/c.ori", "a/z.ori", "b.ori", "c.calc", "é é.ori"])
        self.assertEqual(
            self.files(".", "--exclude", "a/b", "--exclude", "*.calc", "--exclude=é*"),
            ["a/z.ori", "b.ori"],
        )

    def test_extensions_in_capitals(self):
        self.write("A.ORI", BAD)
        self.write("B.Calc", "t = 1.5 ns")
        self.assertEqual(self.files("."), ["A.ORI", "B.Calc"])

    def test_goes_on_past_an_unreadable_file(self):
        os.symlink("nowhere", self.folder / "a.ori")
        self.write("b.ori", BAD)
        self.assertEqual(self.files(".", status=2), ["b.ori"])
        self.assertIn("cannot read `a.ori`", self.exlit("check", ".", status=2).err)

    def test_no_source_is_an_error(self):
        self.assertIn("found no", self.exlit("check", ".", status=2).err)
        self.assertIn("No such file", self.exlit("check", "srd", status=2).err)

    def test_threads_give_the_same_output(self):
        self.write("units.txt", "unit tick = 1 ns / 2")
        for i in range(300):
            self.write(f"src/{i}.ori", "// filler\n" * (i % 7 * 500) + f"let $t = #{i}tick;")
        for form in ("human", "sarif"):
            one, many = (
                self.exlit(
                    "check", "src", "--units", "units.txt", "--format", form, "-j", j, status=1
                )
                for j in (1, 8)
            )
            self.assertEqual((one.out, one.err), (many.out, many.err))
        self.assertEqual(len(self.places("src", "--units", "units.txt")), 150)

    def openings(self, path, errors, *arguments):
        """How often a check that finds so many errors opens a file."""
        libc, opened, closed = ctypes.CDLL(None), 0x20, 0x10
        with open(libc.inotify_init1(os.O_NONBLOCK), "rb", buffering=0) as events:
            # With the closings between them, two openings are not merged into one event.
            libc.inotify_add_watch(events.fileno(), bytes(path), opened | closed)
            self.assertEqual(len(self.places(*arguments, "-j", 8)), errors)
            seen = struct.iter_unpack("iIII", events.read(1 << 16) or b"")
        return [event[1] for event in seen].count(opened)

    def test_a_module_is_read_once_by_any_path_and_thread(self):
        module = self.write("lib/board.calc", "unit tick = 1 ns / 2")
        for i in range(100):
            self.write(f"src/{i}/a.calc", f"use board\nt = {i} tick")
            (self.folder / f"src/{i}/board.nbt").symlink_to(module)
        self.assertEqual(self.openings(module, 50, "src", "--exclude", "*.nbt"), 1)

    def test_an_ori_module_is_read_once_and_only_when_needed(self):
        needed = self.write("lib/config/mod.ori", "pub let $step = 1ms;")
        unneeded = self.write("lib/other.ori", "pub let $gap = 1ms;")
        for i in range(100):
            imports = 'use "../../lib/config" { $step };\nuse "../../lib/other" { $gap };\n'
            self.write(f"src/{i}/a.ori", imports + f"let $t: u8<ms> = $step * {206 + i};")
        self.assertEqual(self.openings(needed, 50, "src"), 1)
        self.assertEqual(self.openings(unneeded, 50, "src"), 0)

    def test_a_cycle_of_ori_modules(self):
        self.write("a.ori", 'use "./b" { $b };\npub let $a = $b;')
        self.write("b.ori", 'use "./a" { $a };\npub let $b = $a;')
        self.assertEqual([d["code"]["code"] for d in self.diagnostics("a.ori")], ["E2008"])

    def test_no_library_is_loaded_from_the_current_folder(self):
        for name in ("libc.so.6", "libjson-c.so.5", "libgmp.so.10"):
            self.write(name, "not a library")
        self.write("a.ori", "let $a = 1s;")
        self.assertEqual(self.diagnostics("a.ori", status=0), [])

    def test_a_module_that_is_no_file(self):
        self.write("a.calc", "use board")
        os.mkfifo(self.folder / "board.calc")
        self.assertIn("cannot read the module", self.exlit("check", "a.calc", status=1).err)

    def test_count_and_its_limit(self):
        self.write("a.ori", "@f () = [" + "1.5ns, " * 150 + "];\nlet $w = 1s / 3;")
        self.write("b.ori", BAD)
        text = self.exlit("check", ".", status=1).err
        self.assertEqual(text.count("error[E0911]"), 100)
        self.assertEqual(
            text.splitlines()[-1],
            "151 errors and 1 warning in 2 files (51 not shown; `--max-errors 0` shows all)",
        )
        self.assertEqual(
            [len(self.places(".", *flag)) for flag in ([], ["--max-errors", "2"])], [152, 3]
        )

    def test_a_long_run_shows_progress_on_a_terminal(self):
        os.mkfifo(self.folder / "a.ori")
        self.write("b.ori", "let $t = 1s;")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        command = [EXLIT, "check", "-j", "1", "a.ori", "b.ori"]
        with subprocess.Popen(command, cwd=self.folder, stderr=theirs, env=ENVIRONMENT) as check:
            with open(self.folder / "a.ori", "w"):
                time.sleep(0.6)  # the run lasts while the pipe is open; a short one shows nothing
        self.assertEqual(check.returncode, 0)
        os.write(theirs, b"END")
        shown = b""
        while not shown.endswith(b"END"):
            shown += os.read(ours, 4096)
        self.assertRegex(shown, rb"^(\r\x1b\[Kchecked [12] of 2 files)+\r\x1b\[K")

    def test_warnings(self):
        self.write(
            "a.ori",
            "let $a = 1s / 3; // exlit: allow W0911\nlet $b = 1s / 3; // exlit: allow W0912\n",
        )
        self.write("b.calc", "x y = 1 # exlit: allow W0914\n")
        self.write("c.ori", "let $a = 1.5ns; // exlit: allow E0911\n")
        self.assertEqual(self.places("a.ori", "b.calc", status=0), ["a.ori:2:10 W0911"])
        self.exlit("check", "a.ori", "--deny-warnings", status=1)
        self.exlit("check", "b.calc", "--deny-warnings")
        self.exlit("check", "c.ori", status=1)


class Fixing(Test):
    def test_only_what_keeps_the_value(self):
        self.write(
            "a.ori",
            "@f () = [5min, 1h30m, .5s, 1e3ms, 2KiB, 1µs, #92 5/8in, 1KB, 1.5ns, 010s];\nlet $a = 1.5 s + 2 sec;",
        )
        for _ in range(2):
            self.assertEqual(
                [p[-5:] for p in self.places("a.ori", "--fix")], ["E0913", "E0911", "E0003"]
            )
            self.assertEqual(
                self.read("a.ori"),
                b"@f () = [5m, 90m, 0.5s, 1000ms, 2048b, 1us, #92-5/8in, 1KB, 1.5ns, 010s];\nlet $a = 1.5s + 2s;",
            )

    def test_keeps_encoding_line_ends_mode_and_links(self):
        text = "// é\r\nlet $a = 5min;\r\n"
        for mark, encoding in (
            (codecs.BOM_UTF8, "utf-8"),
            (codecs.BOM_UTF16_BE, "utf-16-be"),
            (b"", "utf-16-le"),
            (b"", "latin-1"),
        ):
            path = self.write("real.txt", mark + text.encode(encoding))
            path.chmod(0o640)
            os.symlink("real.txt", self.folder / "a.ori")
            self.exlit("check", "--fix", "a.ori")
            self.assertEqual(path.read_bytes(), mark + text.replace("5min", "5m").encode(encoding))
            self.assertEqual(
                (path.stat().st_mode & 0o777, sorted(os.listdir(self.folder))),
                (0o640, ["a.ori", "real.txt"]),
            )
            os.remove(self.folder / "a.ori")

    def test_keeps_hard_links(self):
        for before, after in (("5min", "5m"), ("2KiB", "2048b")):
            path = self.write("a.ori", f"let $a = {before};")
            os.link(path, self.folder / "b.ori")
            self.exlit("check", "--fix", ".")
            self.assertEqual(self.read("b.ori").decode(), f"let $a = {after};")
            self.assertTrue(path.samefile(self.folder / "b.ori"))
            os.remove(self.folder / "b.ori")

    def test_a_failed_write_leaves_a_linked_file_whole(self):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

        for literal, size in (("5min", 8000), ("2KiB", 8000), ("2KiB", 4096)):
            text = f"let $a = {literal}; // ".ljust(size, "x").encode()
            os.link(self.write("a.ori", text), self.folder / "b.ori")
            done = self.exlit("check", "--fix", "a.ori", status=2, preexec_fn=limit)
            self.assertIn("cannot write `a.ori`", done.err)
            self.assertEqual(self.read("b.ori"), text)
            os.remove(self.folder / "b.ori")

    def test_keeps_extended_attributes_and_access_lists(self):
        def attributes(path):
            return {name: os.getxattr(path, name) for name in os.listxattr(path)}

        def access_list(user):
            entries = ((1, 6, -1), (2, 4, user), (4, 4, -1), (16, 4, -1), (32, 0, -1))
            return struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *e) for e in entries)

        paths = [self.write(name, "let $a = 5min;") for name in ("a.ori", "b.ori")]
        try:
            os.setxattr(paths[0], "user.origin", b"\0kept")
            os.setxattr(paths[0], "system.posix_acl_access", access_list(1))
            os.setxattr(self.folder, "system.posix_acl_default", access_list(2))
        except OSError as error:
            self.skipTest(f"this file system has no such attributes: {error}")
        before = [(attributes(path), path.stat().st_mode) for path in paths]
        self.exlit("check", "--fix", ".")
        self.assertEqual([(attributes(path), path.stat().st_mode) for path in paths], before)
        self.assertEqual([path.read_text() for path in paths], ["let $a = 5m;"] * 2)

    def test_a_stream_cannot_be_fixed(self):
        done = self.exlit("check", "--fix", "/dev/stdin", input=b"let $a = 5min;", status=2)
        self.assertIn("not a regular file", done.err)


class Shrinking(Test):
    """Another program cuts a file short that is large enough to be mapped."""

    def start(self, *arguments):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.Popen([EXLIT, *arguments], cwd=self.folder, env=ENVIRONMENT, **pipes)

    def test_while_it_is_checked(self):
        path = self.write("a.ori", "let $a = 1.5ns;\n" + "@f () = g(1.5s, `{x}`); // x\n" * 10**6)
        with self.start("check", "--format", "short", "a.ori") as check:
            maps = Path(f"/proc/{check.pid}/maps")
            while check.poll() is None and "a.ori" not in maps.read_text():
                pass
            os.truncate(path, 16)
            shown = check.stdout.read().decode()
        self.assertIn(check.returncode, (1, 2))
        self.assertRegex(shown, r"^a.ori:1:10: error\[E0911\].*\n(exlit: `a.ori` changed.*\n)?$")

    def test_while_its_diagnostics_are_shown(self):
        for form in ("human", "sarif"):
            path = self.write("a.ori", ("@f () = 1.5ns; // " + "x" * 500 + "\n") * 4000)
            with self.start("check", "--format", form, "--max-errors", "0", "a.ori") as check:
                check.stdout.read(1)  # the rest cannot fit in the pipe, so the command waits
                os.truncate(path, 0)
                shown = check.stdout.read()
            self.assertEqual(check.returncode, 2)
            self.assertIn(b"`a.ori` changed while it was checked", shown)


main()
