# The properties link the library's objects, to reach the paths that it hides.
add_library(exlit_properties STATIC harness.c choice.c scan_properties.c skim_properties.c
            report_properties.c source_properties.c)
target_include_directories(exlit_properties PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
target_compile_definitions(exlit_properties PUBLIC _GNU_SOURCE PRIVATE IS_FUZZING=$<BOOL:${EXLIT_BUILD_FUZZERS}>)
if(EXLIT_BUILD_FUZZERS) # A new path through a check is no new path through exlit.
  target_compile_options(exlit_properties PRIVATE -fno-sanitize=fuzzer-no-link)
endif()
target_link_libraries(exlit_properties PUBLIC exlit_objects Threads::Threads)
target_include_directories(exlit_properties SYSTEM PRIVATE ${EXLIT_ICU_INCLUDE_DIRS})

set(programs scanner skimmer units zones unicode api inspection allocation)
if(NOT EXLIT_STATIC) # It formats in another locale.
  list(APPEND programs threads)
endif()
foreach(name IN LISTS programs)
  add_executable(${name}_test ${name}_test.c)
  target_link_libraries(${name}_test PRIVATE exlit_properties)
  add_test(NAME library/${name} COMMAND ${name}_test)
endforeach()
target_link_libraries(unicode_test PRIVATE PkgConfig::EXLIT_ICU)

add_subdirectory(release)

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
set(environment EXLIT=$<TARGET_FILE:exlit_command> BUILD=${PROJECT_BINARY_DIR} CMAKE=${CMAKE_COMMAND}
    TEST_CFLAGS=${CMAKE_C_FLAGS} PYTHONDONTWRITEBYTECODE=1 IS_STATIC=$<$<BOOL:${EXLIT_STATIC}>:1>)

function(add_script_test name)
  add_test(NAME ${name} COMMAND Python3::Interpreter ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ../spec/*.md cases/*.md)
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.py)
list(TRANSFORM scripts REPLACE "_test.py$" "")
list(REMOVE_ITEM scripts backend packaging)

if(TARGET exlit_llvm)
  add_executable(llvm_test llvm_test.c harness.c)
  target_include_directories(llvm_test PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(llvm_test PRIVATE _GNU_SOURCE)
  target_link_libraries(llvm_test PRIVATE exlit::llvm)
  add_test(NAME library/llvm COMMAND llvm_test)

  add_subdirectory(../examples/driver minori)
  list(APPEND environment MINORI=$<TARGET_FILE:minori> LLVM_CONFIG=${EXLIT_LLVM_CONFIG})
  list(APPEND pages README.md docs/command.md docs/ci.md docs/targets.md examples/README.md)
  list(APPEND scripts backend)
  # Other programs cannot link an instrumented library.
  if(EXLIT_INSTALL AND NOT CMAKE_C_FLAGS MATCHES "-fsanitize|-fprofile")
    list(APPEND scripts packaging)
  endif()
endif()

set(page_runner tests/examples.py)
if(EXLIT_STATIC)
  list(APPEND environment PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR})
  set(page_runner tests/static/pages.py)
  if(EXLIT_INSTALL AND PROJECT_IS_TOP_LEVEL)
    add_script_test(static/tarball tests/static/tarball_test.py)
  endif()
endif()

foreach(page IN LISTS pages)
  add_script_test(${page} ${page_runner} ${page})
endforeach()
foreach(name IN LISTS scripts)
  add_script_test(command/${name} tests/${name}_test.py)
endforeach()
