cmake_minimum_required(VERSION 3.21)
project(exlit VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Lowers duration, size and unit literals to exact integers")

option(EXLIT_SCAN_ONLY "Build only the scanner, which needs nothing but a C compiler" OFF)
option(EXLIT_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(EXLIT_BUILD_FUZZERS "Link the tests' fuzz targets with libFuzzer; needs Clang" OFF)
option(EXLIT_BUILD_BENCHMARKS "Build the benchmarks; needs Abseil and fast_float" OFF)
option(EXLIT_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
option(EXLIT_WERROR "Make warnings errors" OFF)
set(EXLIT_LLVM AUTO CACHE STRING "Build the LLVM back end: ON, OFF, or AUTO for where it is found")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)

file(GLOB sources CONFIGURE_DEPENDS frontend/scan/*.c)
add_library(exlit_scan STATIC ${sources})
exlit_library(exlit_scan scan)

if(NOT EXLIT_SCAN_ONLY)
  include(cmake/Dependencies.cmake)
  include(cmake/Embed.cmake)
  include(cmake/ExlitAddConstants.cmake)

  include(lower/units/catalogue/files.cmake)
  exlit_embed(embedded error_codes spec/errors.md)

  file(GLOB sources CONFIGURE_DEPENDS support/*.c diagnostics/*.c frontend/*.c frontend/ori/*.c
       frontend/calc/*.c lower/*.c lower/*/*.c driver/*.c)
  list(FILTER sources EXCLUDE REGEX "/lower/emit/llvm\\.c$")

  # The tests and fuzzers link these objects too, to reach what the library hides.
  add_library(exlit_objects OBJECT ${sources} ${embedded})
  exlit_target(exlit_objects)
  target_compile_definitions(exlit_objects PRIVATE _DEFAULT_SOURCE EXLIT_VERSION="${PROJECT_VERSION}")
  target_link_libraries(exlit_objects PUBLIC exlit_scan PkgConfig::EXLIT_LIBRARIES PkgConfig::EXLIT_JSON m)

  add_library(exlit_library SHARED)
  exlit_library(exlit_library exlit)
  set_target_properties(exlit_library PROPERTIES OUTPUT_NAME exlit)
  target_link_libraries(exlit_library PRIVATE exlit_objects)
  target_link_options(exlit_library PRIVATE LINKER:--exclude-libs,libexlit_scan.a)

  file(GLOB sources CONFIGURE_DEPENDS driver/cli/*.c driver/cli/*/*.c)
  add_executable(exlit_command ${sources})
  add_executable(exlit::command ALIAS exlit_command)
  exlit_target(exlit_command)
  set_target_properties(exlit_command PROPERTIES OUTPUT_NAME exlit EXPORT_NAME command)
  target_compile_definitions(exlit_command PRIVATE _GNU_SOURCE)
  target_link_libraries(exlit_command PRIVATE exlit_library PkgConfig::EXLIT_JSON
                        PkgConfig::EXLIT_EDIT Threads::Threads ${CMAKE_DL_LIBS})

  if(TARGET exlit::llvm_dependency)
    file(GLOB sources CONFIGURE_DEPENDS lower/emit/llvm.c lower/emit/llvm/*.c)
    add_library(exlit_llvm SHARED ${sources})
    exlit_library(exlit_llvm llvm)
    target_link_libraries(exlit_llvm PUBLIC exlit_library exlit::llvm_dependency)
    # The command opens it when it is needed, and never links it.
    add_dependencies(exlit_command exlit_llvm)
    target_include_directories(exlit_command SYSTEM PRIVATE ${EXLIT_LLVM_INCLUDE_DIR})
    target_compile_definitions(exlit_command PRIVATE EXLIT_LLVM_LIBRARY="$<TARGET_SONAME_FILE_NAME:exlit_llvm>")
  endif()
endif()

if(EXLIT_INSTALL)
  include(cmake/Install.cmake)
endif()
if(EXLIT_BUILD_TESTS AND NOT EXLIT_SCAN_ONLY)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(fuzz)
endif()
if(EXLIT_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
