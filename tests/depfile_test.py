"""Depfiles, as Make and Ninja read them."""

import os

from command import EXLIT, Test, main


class Depfiles(Test):
    def test_make_reads_the_depfile(self):
        inputs = [
            self.write("a $(error x) #1.calc", "use lib::clock\nt = 2 tick"),
            self.write("lib/clock.calc", "unit tick = 1 ms"),
            self.write("units: a.calc", ""),
            self.write("rates&", '{"base": "USD", "rates": {}}'),
        ]
        self.write("Makefile", "out.json:\n\ttrue\ninclude out.d\n")
        self.exlit(
            "build",
            inputs[0].name,
            "--units",
            inputs[2].name,
            "--rates",
            "rates&",
            "-o",
            "out.json",
            "--depfile",
            "out.d",
        )
        for changed in (None, *inputs):
            for path in inputs:
                os.utime(path, (0, 2**32 if path == changed else 0))
            self.run_program("make", "-q", status=int(changed is not None))

    def test_a_module_can_be_renamed(self):
        rule = f"{EXLIT} build a.calc -o out.json --depfile out.d"
        self.write("Makefile", f"out.json: a.calc\n\t{rule} -I '50%'\n-include out.d\n")
        self.write("a.calc", "use old\npub t = 2 tick")
        self.write("50%/old.calc", "unit tick = 1 ms")
        self.run_program("make")
        (self.folder / "50%/old.calc").rename(self.folder / "new.calc")
        self.write("a.calc", "use new\npub t = 3 tick")
        self.run_program("make")
        self.assertIn(b"3000000", self.read("out.json"))
        self.assertEqual(self.read("out.d"), b"out.json: a.calc new.calc\na.calc:\nnew.calc:\n")

    def test_the_imports_that_a_constant_needs_are_named(self):
        self.write("a.ori", 'use "./b" { $b };\nuse "./unused" { f };\nlet $a = $b;')
        self.write("b/mod.ori", 'pub use "../c" { $b };')
        self.write("c.ori", "pub let $b = 1s;")
        self.write("unused.ori", "pub @f () = 1;")
        self.exlit("build", "a.ori", "-o", "a.h", "--depfile", "a.d")
        self.assertEqual(self.read("a.d").splitlines()[0], b"a.h: a.ori b/mod.ori c.ori")

    def test_only_the_zones_that_were_used_are_named(self):
        self.write("a.calc", "pub launch = 2027 Mar 1 09:00 Tokyo")
        self.exlit("build", "a.calc", "-o", "a.h", "--depfile", "a.d")
        self.assertRegex(self.read("a.d"), rb"^a.h: a.calc (/\S+/Asia/Tokyo)\na.calc:\n\1:\n$")

    def test_an_input_with_an_equals_sign(self):
        source = self.write("a=b/c=d.ori", "let $t = 1s")
        rule = f"{EXLIT} build a=b/c=d.ori -o out.json --depfile out.d"
        self.write("Makefile", f"out.json:\n\t{rule}\n-include out.d\n")
        self.write(
            "build.ninja", f"rule r\n command = {rule}\n depfile = out.d\nbuild out.json: r\n"
        )
        self.run_program("ninja")
        self.assertIn("no work", self.run_program("ninja").out)
        self.run_program("make", "-q")
        os.utime(source, (0, 2**32))
        self.assertNotIn("no work", self.run_program("ninja", "-n").out)
        self.run_program("make", "-q", status=1)
        done = self.exlit("build", source, "-o", "a=b/out.json", "--depfile", "d", status=2)
        self.assertIn("without `=`", done.err)


main()
