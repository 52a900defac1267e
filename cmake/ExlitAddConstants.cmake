# exlit_add_constants(<target> SOURCES <file>… [UNITS <file>…] [OPTIONS <flag>…])
#
# Builds each source into <stem>.c, which the target compiles with its own compiler and flags, and
# a header <stem>.h that it and its users can include.

cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

# An exlit that runs on this machine.
function(_exlit_find_command result)
  get_target_property(is_installed exlit::command IMPORTED)
  set(${result} exlit::command PARENT_SCOPE)
  if(EXLIT_HOST_COMMAND OR (CMAKE_CROSSCOMPILING AND NOT is_installed))
    find_program(EXLIT_HOST_COMMAND exlit REQUIRED NO_CMAKE_FIND_ROOT_PATH
                 DOC "An exlit that runs on the build machine")
    set(${result} ${EXLIT_HOST_COMMAND} PARENT_SCOPE)
  endif()
endfunction()

# The triple that decides `#target` conditions, or nothing for a compiler that does not tell.
function(_exlit_find_triple result target language)
  set(triple "${CMAKE_${language}_COMPILER_TARGET}")
  get_target_property(options ${target} COMPILE_OPTIONS)
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_${language}_COMPILER_ARG1} ${CMAKE_${language}_FLAGS}")
  list(FILTER options INCLUDE REGEX "^(-m32$|--target=)")
  list(APPEND flags ${options})
  if(NOT triple AND CMAKE_${language}_COMPILER_ID MATCHES "GNU|Clang")
    execute_process(COMMAND ${CMAKE_${language}_COMPILER} ${flags} -dumpmachine OUTPUT_VARIABLE triple
                    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
  if("-m32" IN_LIST flags) # GCC's answer is the same under any flags
    string(REGEX REPLACE "^x86_64" "i686" triple "${triple}")
  endif()
  set(${result} "${triple}" PARENT_SCOPE)
endfunction()

# Notes a source's stem on the target, where no other source has it.
function(_exlit_claim_stem target source stem)
  get_target_property(stems ${target} _EXLIT_STEMS)
  get_target_property(sources ${target} _EXLIT_SOURCES)
  list(FIND stems "${stem}" index)
  if(index GREATER_EQUAL 0)
    list(GET sources ${index} other)
    message(FATAL_ERROR "exlit_add_constants(${target}): ${other} and ${source} have the same stem, "
                        "so both would write ${stem}.h. Rename one of them.")
  endif()
  set_property(TARGET ${target} APPEND PROPERTY _EXLIT_STEMS "${stem}")
  set_property(TARGET ${target} APPEND PROPERTY _EXLIT_SOURCES "${source}")
endfunction()

# The target's include path comes before the system's, for `<…>` too.
function(_exlit_check_hiding target source stem language)
  set(standard assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal
      stdalign stdarg stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads
      time uchar wchar wctype)
  set(is_hiding FALSE)
  foreach(folder IN LISTS CMAKE_${language}_IMPLICIT_INCLUDE_DIRECTORIES)
    if(EXISTS "${folder}/${stem}.h")
      set(is_hiding TRUE)
    endif()
  endforeach()
  if(is_hiding OR stem IN_LIST standard)
    cmake_path(GET source FILENAME name)
    message(WARNING "exlit_add_constants(${target}): the header of ${name} hides the system's "
                    "<${stem}.h> from ${target} and its users. Rename it, as in ${target}_${name}.")
  endif()
endfunction()

# CMake runs a custom command only for the targets of the directory that adds it, so a target of
# another directory needs one here that it waits for.
function(_exlit_add_outputs target language header definitions)
  get_target_property(home ${target} BINARY_DIR)
  if(NOT home STREQUAL CMAKE_CURRENT_BINARY_DIR)
    get_target_property(stems ${target} _EXLIT_STEMS)
    list(LENGTH stems count)
    add_custom_target(${target}_exlit_${count} DEPENDS ${header} ${definitions})
    add_dependencies(${target} ${target}_exlit_${count})
  endif()
  target_sources(${target} PRIVATE ${header} ${definitions})
  set_source_files_properties(${header} ${definitions} TARGET_DIRECTORY ${target} PROPERTIES GENERATED TRUE)
  set_source_files_properties(${definitions} TARGET_DIRECTORY ${target} PROPERTIES LANGUAGE ${language})
endfunction()

function(exlit_add_constants target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;UNITS;OPTIONS")
  if(NOT given_SOURCES OR given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Write exlit_add_constants(<target> SOURCES <file>… [UNITS <file>…] [OPTIONS <flag>…])")
  endif()
  get_target_property(type ${target} TYPE)
  if(type MATCHES "INTERFACE_LIBRARY|UTILITY")
    message(FATAL_ERROR "exlit_add_constants(${target}): this target compiles nothing. "
                        "For constants alone, write add_library(${target} STATIC).")
  endif()

  # The definitions are valid C++ too, for a project that has no C.
  set(language CXX)
  if(CMAKE_C_COMPILER_LOADED)
    set(language C)
  endif()
  _exlit_find_command(command)
  _exlit_find_triple(triple ${target} ${language})
  set(flags ${given_OPTIONS})
  foreach(units IN LISTS given_UNITS)
    cmake_path(ABSOLUTE_PATH units)
    list(APPEND flags --units ${units})
  endforeach()
  if(triple AND NOT flags MATCHES "(^|;)--target")
    list(APPEND flags --target=${triple})
  endif()

  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}_constants)
  file(MAKE_DIRECTORY ${folder})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${folder}>)
  foreach(source IN LISTS given_SOURCES)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source STEM LAST_ONLY stem)
    _exlit_claim_stem(${target} ${source} ${stem})
    _exlit_check_hiding(${target} ${source} ${stem} ${language})
    # The output's path is relative, since a depfile's target cannot have `=` in it.
    set(output ${target}_constants/${stem})
    add_custom_command(OUTPUT ${folder}/${stem}.h ${folder}/${stem}.c
      COMMAND ${command} build ${source} -o ${output}.h --depfile ${output}.d ${flags}
      COMMAND ${command} build ${source} -o ${output}.c ${flags}
      DEPENDS ${source} ${command} DEPFILE ${folder}/${stem}.d VERBATIM)
    _exlit_add_outputs(${target} ${language} ${folder}/${stem}.h ${folder}/${stem}.c)
  endforeach()
endfunction()

cmake_policy(POP)
