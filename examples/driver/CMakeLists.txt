cmake_minimum_required(VERSION 3.21)
project(minori LANGUAGES C)

if(NOT TARGET exlit::llvm)
  find_package(exlit REQUIRED COMPONENTS scan llvm)
endif()

add_executable(minori main.c lexer.c compiler.c)
target_link_libraries(minori PRIVATE exlit::scan exlit::llvm)
