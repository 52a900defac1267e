# Finds the libraries that exlit builds on.

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(EXLIT_MATH REQUIRED IMPORTED_TARGET mpfr>=4 gmp)
pkg_check_modules(EXLIT_JSON REQUIRED IMPORTED_TARGET json-c>=0.14)
pkg_check_modules(EXLIT_ICU REQUIRED IMPORTED_TARGET icu-i18n icu-uc)

# exlit::<name>_dependency links one of those. A static build names its libraries as `-l` does, so
# that the linker takes archives, and so that an installed libexlit.a holds on another machine.
foreach(name math json)
  string(TOUPPER EXLIT_${name} package)
  add_library(exlit::${name}_dependency INTERFACE IMPORTED GLOBAL)
  if(EXLIT_STATIC)
    target_include_directories(exlit::${name}_dependency INTERFACE ${${package}_INCLUDE_DIRS})
    target_link_libraries(exlit::${name}_dependency INTERFACE ${${package}_STATIC_LDFLAGS})
    list(APPEND EXLIT_STATIC_LIBRARIES ${${package}_STATIC_LDFLAGS})
  else()
    target_link_libraries(exlit::${name}_dependency INTERFACE PkgConfig::${package})
  endif()
endforeach()

if(EXLIT_STATIC)
  message(STATUS "exlit: a static build, so no LLVM outputs, other locales or line editing")
  return()
endif()

pkg_check_modules(EXLIT_EDIT REQUIRED libedit)

# Gives a target the headers of a package whose first library it opens at run time, and defines
# <package>_LIBRARY as the name to open: a bare one where the loader will find it.
function(exlit_opens target package)
  list(GET ${package}_LINK_LIBRARIES 0 library)
  file(REAL_PATH ${library} library)
  string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" library ${library})
  cmake_path(GET library PARENT_PATH folder)
  if(CMAKE_CROSSCOMPILING OR folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
    cmake_path(GET library FILENAME library)
  endif()
  set(${package}_LIBRARY ${library} PARENT_SCOPE)
  target_compile_definitions(${target} PRIVATE ${package}_LIBRARY="${library}")
  target_include_directories(${target} SYSTEM PRIVATE ${${package}_INCLUDE_DIRS})
  target_link_libraries(${target} PRIVATE ${CMAKE_DL_LIBS})
endfunction()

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
