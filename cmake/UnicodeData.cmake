# Makes the tables of support/unicode_data.h, with a program that runs on the build machine.

set(unicode_data ${PROJECT_BINARY_DIR}/embedded/unicode_data.c)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/embedded)

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  find_program(EXLIT_HOST_C_COMPILER NAMES cc gcc clang REQUIRED NO_CMAKE_FIND_ROOT_PATH
               DOC "A C compiler for the build machine, which must have ICU too")
  set(generator ${PROJECT_BINARY_DIR}/embedded/generator)
  add_custom_command(OUTPUT ${generator}
    COMMAND ${EXLIT_HOST_C_COMPILER} -I. cmake/unicode_data.c -licui18n -licuuc -o ${generator}
    DEPENDS cmake/unicode_data.c support/unicode_data.h
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
else()
  set(generator exlit_unicode_data)
  add_executable(${generator} cmake/unicode_data.c)
  exlit_target(${generator})
  set_target_properties(${generator} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/embedded)
  target_link_libraries(${generator} PRIVATE PkgConfig::EXLIT_ICU)
endif()

add_custom_command(OUTPUT ${unicode_data} COMMAND ${generator} ${unicode_data} DEPENDS ${generator} VERBATIM)
