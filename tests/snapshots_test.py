"""The human format, to the byte. UPDATE=1 rewrites the snapshots."""

import os

from command import ROOT, Test, main


class Snapshots(Test):
    def test_snapshots(self):
        folder = ROOT / "tests/snapshots"
        sources = [path for path in sorted(folder.iterdir()) if path.suffix != ".txt"]
        self.assertTrue(sources)
        for source in sources:
            with self.subTest(source.name):
                found = self.exlit("build", source.name, "--emit", "json", cwd=folder, status=1).err
                if os.environ.get("UPDATE"):
                    source.with_suffix(".txt").write_text(found)
                self.assertEqual(found, source.with_suffix(".txt").read_text())

    def test_the_message_that_ori_specifies(self):
        self.write("src/main.ori", "let t = 1.5ns\n")
        self.assertEqual(
            self.exlit("check", "src/main.ori", status=1).err,
            """\
error[E0911]: duration literal cannot be represented exactly
 --> src/main.ori:1:9
  |
1 | let t = 1.5ns
  |         ^^^^^ 1.5 nanoseconds is not a whole number
  |
  = help: nanoseconds is the smallest unit; use an integer value
  = note: the nearest whole values are `1ns` and `2ns`

1 error
""",
        )

    def test_colour(self):
        self.write("a.ori", "let t = 1.5ns\n")
        self.assertIn(
            "\x1b[1;31merror[E0911]", self.exlit("check", "a.ori", "--color=always", status=1).err
        )
        self.assertNotIn("\x1b", self.exlit("check", "a.ori", status=1).err)


main()
