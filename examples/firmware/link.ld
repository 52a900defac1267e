/* The memory and registers of Arm's MPS2 board with the AN386 image, a Cortex-M4. */
MEMORY {
    code (rx) : ORIGIN = 0x00000000, LENGTH = 4M
    ram (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(start)
stack_top = ORIGIN(ram) + LENGTH(ram);
serial = 0x40004000;
reset_control = 0xE000ED0C;

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text*) } > code
    .rodata : { *(.rodata*) } > code
    .data : { *(.data*) *(.bss*) } > ram
    /DISCARD/ : { *(.ARM.exidx*) }
}

ASSERT(SIZEOF(.data) == 0, "nothing here sets up RAM, so there can be no variables in it")
