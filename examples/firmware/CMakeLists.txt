cmake_minimum_required(VERSION 3.21)
project(firmware C)

find_package(exlit REQUIRED)

add_executable(firmware main.c)
exlit_add_constants(firmware SOURCES firmware.ori uart.calc)
target_compile_options(firmware PRIVATE -Os -Wall -Wextra -Wconversion)
target_link_options(firmware PRIVATE -T ${CMAKE_CURRENT_SOURCE_DIR}/link.ld)
set_target_properties(firmware PROPERTIES SUFFIX .elf LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/link.ld)

# The program ends by asking for a reset, which -no-reboot takes as the end.
add_custom_target(run USES_TERMINAL VERBATIM
  COMMAND qemu-system-arm -machine mps2-an386 -display none -monitor none -serial stdio -no-reboot
          -kernel $<TARGET_FILE:firmware>)
