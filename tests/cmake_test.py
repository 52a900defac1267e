"""exlit_add_constants, in the shapes that projects give it."""

import os

from command import EXLIT, ROOT, Test, main

CMAKE = os.environ["CMAKE"]
OPENING = f"""
cmake_minimum_required(VERSION 3.16)
project(app LANGUAGE)
add_executable(exlit::command IMPORTED)
set_target_properties(exlit::command PROPERTIES IMPORTED_LOCATION "{EXLIT}")
include("{ROOT}/cmake/ExlitAddConstants.cmake")
"""
TARGETS = """
add_subdirectory(program)
exlit_add_constants(app SOURCES far.calc)
add_library(objects OBJECT)
exlit_add_constants(objects SOURCES loose.calc)
add_library(archive STATIC)
exlit_add_constants(archive SOURCES alone.calc)
add_library(shared SHARED)
set_target_properties(shared PROPERTIES C_VISIBILITY_PRESET hidden)
exlit_add_constants(shared SOURCES exported.calc)
target_link_libraries(app PRIVATE objects archive shared)
"""
STEMS = ("far", "loose", "alone", "exported")
PROGRAM = "".join(f"#include <{stem}.h>\n" for stem in (*STEMS, "stdio"))
PROGRAM += 'int main(void) { printf("%d %d %d %d", far_t, loose_t, alone_t, exported_t); }'


class AddConstants(Test):
    def configure(self, targets, *flags, language="C", out="out", status=0):
        self.write("a=b c/CMakeLists.txt", OPENING.replace("LANGUAGE", language) + targets)
        done = self.run_program(CMAKE, "-S", "a=b c", "-B", out, *flags, status=status)
        return " ".join(done.err.split())

    def test_kinds_of_target_and_rebuilding(self):
        self.write("a=b c/program/CMakeLists.txt", "add_executable(app main.c)")
        self.write("a=b c/program/main.c", PROGRAM)
        for i, stem in enumerate(STEMS, 1):
            self.write(f"a=b c/{stem}.calc", f"use clock\npub t: u16<ms> = {i} tick")
        for generator, out in (("Ninja", "a=b c/ninja"), ("Unix Makefiles", "a=b c/make")):
            self.assertEqual(self.configure(TARGETS, "-G", generator, out=out), "")
            for tick, wanted in (("1 ms", "1 2 3 4"), ("1 s", "1000 2000 3000 4000")):
                self.write("a=b c/clock.calc", f"unit tick = {tick}")
                self.assertIn("Generating", self.run_program(CMAKE, "--build", out).out)
                self.assertEqual(self.run_program(self.folder / out / "program/app").out, wanted)
            self.assertNotIn("Generating", self.run_program(CMAKE, "--build", out).out)

    def test_the_compiler_and_flags_are_the_project_s(self):
        self.write("a=b c/app.ori", "let $bits = 32;")
        targets = "add_library(app STATIC)\nexlit_add_constants(app SOURCES app.ori)"
        self.configure(
            targets,
            "-GNinja",
            "-DCMAKE_CXX_FLAGS=-m32 -ffreestanding",
            "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY",
            language="CXX",
        )
        self.assertIn("--target=i686-", self.run_program(CMAKE, "--build", "out", "-v").out)
        described = self.run_program("readelf", "-hs", "out/libapp.a").out
        self.assertRegex(described, r"ELF32(.|\n)*GLOBAL +DEFAULT +\d+ app_bits\n")

    def test_conditions_are_decided_for_the_compiler_s_machine(self):
        targets = "add_library(app STATIC)\nexlit_add_constants(app SOURCES app.ori)"
        for out, flags in (("native", ""), ("cross", "--target=riscv32-unknown-elf")):
            triple = self.run_program("clang-14", *flags.split(), "-dumpmachine").out.strip()
            self.configure(
                targets,
                "-GNinja",
                "-DCMAKE_C_COMPILER=clang-14",
                f"-DCMAKE_C_FLAGS={flags}",
                "-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY",
                out=out,
            )
            self.assertIn(f"app.c --target={triple}", self.read(f"{out}/build.ninja").decode())

    def test_what_cannot_work_is_named(self):
        for kind, calls, status, wanted in (
            ("STATIC", ["a/x.ori", "b/x.calc"], 1, r"a/x.ori and .*b/x.calc have the same stem"),
            ("STATIC", ["time.ori"], 0, r"time.ori hides the system's <time.h>"),
            ("STATIC", ["unistd.ori"], 0, r"hides the system's <unistd.h>"),
            ("INTERFACE", ["x.ori"], 1, r"add_library\(app STATIC\)"),
        ):
            targets = f"add_library(app {kind})\n"
            targets += "".join(f"exlit_add_constants(app SOURCES {name})\n" for name in calls)
            self.assertRegex(self.configure(targets, "-GNinja", status=status), wanted)


main()
