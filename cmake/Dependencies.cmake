# Finds the libraries that exlit builds on.

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(EXLIT_LIBRARIES REQUIRED IMPORTED_TARGET gmp mpfr>=4 icu-uc icu-i18n)
pkg_check_modules(EXLIT_JSON REQUIRED IMPORTED_TARGET json-c>=0.14)
pkg_check_modules(EXLIT_EDIT REQUIRED IMPORTED_TARGET libedit)

if(NOT EXLIT_LLVM)
  return()
endif()

# llvm-config is asked, since LLVM's CMake package needs a C++ compiler and many more packages.
# A host that has found an LLVM of its own gets the same one.
set(names llvm-config)
foreach(version RANGE 14 22)
  list(APPEND names llvm-config-${version})
endforeach()
find_program(EXLIT_LLVM_CONFIG NAMES ${names} NAMES_PER_DIR
             HINTS ${LLVM_TOOLS_BINARY_DIR} ${LLVM_DIR}/../../../bin
             DOC "The llvm-config of the LLVM to build with")
if(EXLIT_LLVM_CONFIG)
  execute_process(COMMAND ${EXLIT_LLVM_CONFIG} --version --includedir --libdir
                  OUTPUT_VARIABLE answers OUTPUT_STRIP_TRAILING_WHITESPACE)
  string(REPLACE "\n" ";" answers "${answers}")
  list(POP_FRONT answers version EXLIT_LLVM_INCLUDE_DIR EXLIT_LLVM_LIBRARY_DIR)
  string(REGEX MATCH "^[0-9]+" EXLIT_LLVM_MAJOR "${version}")
  find_library(EXLIT_LLVM_FILE NAMES LLVM-${EXLIT_LLVM_MAJOR} LLVM PATHS ${EXLIT_LLVM_LIBRARY_DIR}
               NO_DEFAULT_PATH NO_CACHE)
endif()

if(EXLIT_LLVM_MAJOR GREATER_EQUAL 14 AND EXLIT_LLVM_FILE AND EXISTS "${EXLIT_LLVM_INCLUDE_DIR}/llvm-c/Core.h")
  # Debian's own folder for an LLVM holds only a link, which belongs to the -dev package.
  file(REAL_PATH ${EXLIT_LLVM_FILE} EXLIT_LLVM_FILE)
  add_library(exlit::llvm_dependency INTERFACE IMPORTED GLOBAL)
  target_include_directories(exlit::llvm_dependency INTERFACE ${EXLIT_LLVM_INCLUDE_DIR})
  target_link_libraries(exlit::llvm_dependency INTERFACE ${EXLIT_LLVM_FILE})
  message(STATUS "exlit: LLVM ${version}")
elseif(EXLIT_LLVM STREQUAL "AUTO")
  message(STATUS "exlit: no LLVM 14 or later, so no LLVM outputs")
else()
  message(FATAL_ERROR "No LLVM 14 or later was found. Install llvm-14-dev, or set EXLIT_LLVM_CONFIG.")
endif()
