"""examples/firmware, built against an installed exlit and run under QEMU."""

import os
import re
import shutil

from command import ROOT, Test


class Firmware(Test):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "examples/firmware", self.folder / "firmware")
        self.run_program("cmake", "--install", os.environ["BUILD"], "--prefix", self.folder / "usr")
        self.configured = self.run_program(
            *"cmake -S firmware -B out -G Ninja --toolchain cortex-m4.cmake".split(),
            f"-DCMAKE_PREFIX_PATH={self.folder}/usr",
        )

    def test_it_prints_what_its_page_says(self):
        page = (ROOT / "examples/README.md").read_text()
        (wanted,) = re.findall(r"^```text\n(divisor.*?)^```", page, re.M | re.S)
        self.assertNotIn("warning", self.run_program("cmake", "--build", "out").out)
        printed = self.run_program("cmake", "--build", "out", "--target", "run", timeout=60).out
        self.assertEqual(printed[printed.index("divisor") :], wanted)

    def test_cmake_has_nothing_to_warn_of(self):
        self.assertEqual(self.configured.err, "")

    def test_a_rate_that_the_clock_cannot_make_stops_the_build(self):
        source = self.read("firmware/uart.calc").replace(b"115200 Hz", b"1500000 Hz")
        self.write("firmware/uart.calc", source)
        self.assertIn("E6050", self.run_program("cmake", "--build", "out", status=1).out)
