enable_language(CXX)
find_package(absl REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)

add_executable(bench_scanner scanner.cc)
# This always puts -std on the command line, which clang-tidy needs: its default is older than gcc's.
set_target_properties(bench_scanner PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
target_include_directories(bench_scanner SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
target_include_directories(bench_scanner PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(bench_scanner PRIVATE exlit::scan absl::time)
