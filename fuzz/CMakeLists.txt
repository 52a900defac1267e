# Each target is a libFuzzer program, or else a test that replays its seeds and past findings.
function(add_fuzz_target name)
  add_executable(fuzz_${name} ${name}.c ${ARGN})
  if(EXLIT_BUILD_FUZZERS)
    target_sources(fuzz_${name} PRIVATE settings.c)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE replay.c)
  endif()
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  add_test(NAME fuzz/${name} COMMAND fuzz_${name} ${seeds})
endfunction()

# These take sources, token by token.
foreach(name scanner ori quantity declarations calc)
  add_fuzz_target(${name} $<$<BOOL:${EXLIT_BUILD_FUZZERS}>:mutator.c>)
  target_link_libraries(fuzz_${name} PRIVATE exlit_properties)
endforeach()

# The message reader takes bytes. It is the command's, so it sees only what the library exports.
set(reader util.c lsp/json.c lsp/message.c lsp/path.c lsp/text.c)
list(TRANSFORM reader PREPEND ../driver/cli/)
add_fuzz_target(message ${reader})
target_include_directories(fuzz_message PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(fuzz_message SYSTEM PRIVATE ${EXLIT_ICU_INCLUDE_DIRS})
target_compile_definitions(fuzz_message PRIVATE _GNU_SOURCE)
target_link_libraries(fuzz_message PRIVATE exlit_library exlit::json_dependency)
