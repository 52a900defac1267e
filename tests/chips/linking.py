"""exlit's objects beside clang's for the same chip, under GNU ld and lld.

Each program is linked twice: with exlit's object, and with clang's object of `--emit c`. The two
must hold the same bytes for each constant, and claim the same ABI.
"""

import re
from typing import NamedTuple

from command import Test


class Chip(NamedTuple):
    triple: str
    clang: str = ""
    exlit: str = ""
    gnu_ld: str = ""  # or none, where only lld is tried
    has_lld: bool = True


ARM, AARCH64, RISCV = "arm-none-eabi-ld", "aarch64-linux-gnu-ld", "riscv64-linux-gnu-ld"
RISCV32 = f"{RISCV} -m elf32lriscv"
M4_HARD = "-mcpu=cortex-m4 -mfloat-abi=hard"
CHIPS = [
    Chip("arm-none-eabi", "-mcpu=cortex-m0", "", ARM),
    Chip("arm-none-eabi", M4_HARD, "", ARM),
    Chip("arm-none-eabi", M4_HARD, "--cpu cortex-m4", ARM),
    Chip("arm-none-eabi", "-mcpu=cortex-m4 -mfloat-abi=soft", "--cpu cortex-m4", ARM),
    Chip("arm-none-eabi", "-mcpu=cortex-m33", "--cpu cortex-m33 --features=-dsp", ARM),
    Chip("arm-none-eabi", "-mcpu=cortex-r5", "--cpu cortex-r5", ARM),
    Chip("armeb-none-eabi", "-mcpu=cortex-m3", "", f"{ARM} -EB", has_lld=False),
    Chip("thumbv6m-none-eabi", "-mcpu=cortex-m0plus", "", ARM),
    Chip("thumbv7em-none-eabi", M4_HARD, "", ARM),
    Chip("thumbv7em-none-eabihf", M4_HARD, "", ARM),
    Chip("thumbv7em-none-eabihf", "-mcpu=cortex-m7", "--cpu cortex-m7", ARM),
    Chip("arm-linux-gnueabihf", "-march=armv7-a", "", ARM),
    Chip("aarch64-linux-gnu", "-mbranch-protection=standard", "", AARCH64),
    Chip("aarch64-none-elf", "-mbranch-protection=standard", "--cpu cortex-a53", AARCH64),
    Chip("riscv64-linux-gnu", "", "", RISCV),
    Chip("riscv64-linux-gnu", "-march=rv64imac -mabi=lp64", "--features=-f,-d", RISCV),
    Chip("riscv64-unknown-elf", "-mcpu=sifive-u74", "--cpu sifive-u74", RISCV),
    Chip("riscv32-unknown-elf", "", "", RISCV32),
    Chip("riscv32-unknown-elf", "-march=rv32imafc -mabi=ilp32f", "--features +m,+a,+f,+c", RISCV32),
    Chip("x86_64-linux-gnu", "-fcf-protection", "", "ld"),
    Chip("x86_64-none-elf", "-fcf-protection", "", "ld"),
    Chip("i686-linux-gnu", "-fcf-protection", "", "ld -m elf_i386"),
    Chip("avr", "-mmcu=atmega328p", "--cpu atmega328p", "avr-ld -m avr5"),
    Chip("msp430-none-elf"),
    Chip("mipsel-linux-gnu"),
    Chip("powerpc64le-linux-gnu"),
]

SOURCE = """
let $timeout = 1.5s; let $ratio = 0.25; let $tenth = 0.1; let $on = true; let $text = "é";
let $small: u8 = 200; let $poll: u16<ms> = 1.5s; let $frost: i16<#0.01C> = -#12.5C;
let $disk: u64<B> = #12EiB; let $rail: f32<V> = #3.3V; let $steps: [u32<us>] = [1ms, 2ms, 3ms, 4ms];
let $names = ["x", "yz"];
"""
NAMES = [f"app_{name}" for name in re.findall(r"let \$(\w+)", SOURCE)]
PROGRAM = f"""
#include "app.h"
static const void *const all[] = {{{", ".join(f"&{name}" for name in NAMES)}}};
const void *start(int i) {{ return all[i]; }}
"""
SCRIPT = """
ENTRY(start)
__do_copy_data = 0; __do_clear_bss = 0; __aeabi_unwind_cpp_pr0 = 0;
SECTIONS {
    . = 0x1000;
    .text : { *(.text*) }
    .rodata : ALIGN(16) { first = .; *(.rodata*) *(.srodata*) *(.sdata*) *(.data.rel.ro*) }
}
"""


class Linking(Test):
    def setUp(self):
        super().setUp()
        self.write("link.ld", SCRIPT)
        self.write("main.c", PROGRAM)
        self.write("app.ori", SOURCE)
        for output in ("app.h", "app.c"):
            self.exlit("build", "app.ori", "-o", output)

    def compile(self, chip, *sources):
        flags = f"--target={chip.triple} {chip.clang} -ffreestanding -O1 -w -c"
        self.run_program("clang-14", *flags.split(), *sources)

    def build(self, chip, output="ours.o"):
        flags = f"--target {chip.triple} {chip.exlit} -o {output}"
        self.assertEqual(self.exlit("build", "app.ori", *flags.split()).err, "")

    def link(self, linker, *objects):
        flags = "-T link.ld --gc-sections -o program"
        said = self.run_program(*linker.split(), *flags.split(), *objects).err
        self.assertEqual([line for line in said.splitlines() if "RWX" not in line], [])

    def contents(self):
        self.run_program(*"llvm-objcopy-14 -O binary -j .rodata program data".split())
        rows = map(str.split, self.run_program("llvm-nm-14", "-P", "program").out.splitlines())
        places = {row[0]: (int(row[2], 16), int(row[3], 16)) for row in rows}
        data = bytes(places["first"][0]) + self.read("data")
        return {name: data[at : at + size] for name, (at, size) in places.items() if "app_" in name}

    def outcome(self, linker, *objects):
        self.link(linker, *objects)
        contents = self.contents()
        contents["app_names"] = len(contents["app_names"])  # it holds addresses
        self.assertEqual(sorted(contents), sorted(NAMES))
        described = self.run_program("readelf", "-hn", "program").out
        if re.search(r"Machine: +ARM", described):
            described += self.run_program("readelf", "-A", "program").out
        claims = r"(?:Flags|feature|Tag_CPU_arch|Tag_CPU_arch_profile|Tag_ABI_VFP_args): .*"
        return contents, re.findall(claims, described)

    def test_the_matrix(self):
        for chip in CHIPS:
            self.compile(chip, "main.c", "app.c")
            self.build(chip)
            for linker in filter(None, (chip.gnu_ld, "ld.lld-14" * chip.has_lld)):
                with self.subTest(chip=chip, linker=linker):
                    self.assertEqual(
                        self.outcome(linker, "main.o", "ours.o"),
                        self.outcome(linker, "main.o", "app.o"),
                    )

    def test_assembly_leaves_an_unnamed_chip_to_the_assembler(self):
        chip = Chip("arm-none-eabi", M4_HARD)
        self.build(chip, "ours.s")
        self.compile(chip, "main.c", "ours.s")
        self.link(ARM, "ours.o", "main.o")

    def test_binutils_take_an_object_without_attributes(self):
        chip = Chip("arm-none-eabi", M4_HARD)
        self.build(chip)
        self.compile(chip, "main.c")
        for line in ("ld -r ours.o -o a.o", "strip -g ours.o -o b.o", "ar rcs c.a ours.o"):
            self.assertEqual(self.run_program(*f"arm-none-eabi-{line}".split()).err, "")
        for name in ("a.o", "b.o", "c.a"):
            self.link(ARM, "main.o", name)

    def test_bare_metal_keeps_only_what_is_used_and_none_of_it_in_ram(self):
        unused = "".join(f'let $a{i} = {i}s; let $b{i} = ["unused"];' for i in range(500))
        self.write("app.ori", SOURCE + unused)
        for chip in (Chip("thumbv7em-none-eabi", gnu_ld=ARM), Chip("riscv32", gnu_ld=RISCV32)):
            self.compile(chip, "main.c")
            self.build(chip)
            self.assertNotRegex(self.run_program("readelf", "-SW", "ours.o").out, r" WA ")
            for linker in (chip.gnu_ld, "ld.lld-14"):
                self.link(linker, "main.o", "ours.o")
                self.assertEqual(sorted(self.contents()), sorted(NAMES))
                self.assertNotIn(b"unused", self.read("data"))
