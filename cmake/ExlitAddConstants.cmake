# exlit_add_constants(<target> SOURCES <file>… [UNITS <file>…] [OPTIONS <flag>…])
#
# Builds each source into an object that the target links, and a header <stem>.h that it and its
# users can include.

cmake_policy(PUSH)
cmake_policy(VERSION 3.21)

# A command that runs on this machine, and the flag for the machine being built for.
function(_exlit_find_command command target_flag)
  get_target_property(is_installed exlit::command IMPORTED)
  set(${command} exlit::command PARENT_SCOPE)
  if(EXLIT_HOST_COMMAND OR (CMAKE_CROSSCOMPILING AND NOT is_installed))
    find_program(EXLIT_HOST_COMMAND exlit REQUIRED NO_CMAKE_FIND_ROOT_PATH
                 DOC "An exlit that runs on the build machine")
    set(${command} ${EXLIT_HOST_COMMAND} PARENT_SCOPE)
  endif()

  set(language CXX)
  if(CMAKE_C_COMPILER_LOADED)
    set(language C)
  endif()
  set(triple "${CMAKE_${language}_COMPILER_TARGET}")
  if(CMAKE_CROSSCOMPILING AND NOT triple)
    execute_process(COMMAND ${CMAKE_${language}_COMPILER} -dumpmachine OUTPUT_VARIABLE triple
                    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  endif()
  list(TRANSFORM triple PREPEND --target=)
  set(${target_flag} ${triple} PARENT_SCOPE)
endfunction()

function(exlit_add_constants target)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;UNITS;OPTIONS")
  if(NOT given_SOURCES OR given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "Write exlit_add_constants(<target> SOURCES <file>… [UNITS <file>…] [OPTIONS <flag>…])")
  endif()
  _exlit_find_command(command target_flag)
  set(flags ${given_OPTIONS})
  foreach(units IN LISTS given_UNITS)
    cmake_path(ABSOLUTE_PATH units)
    list(APPEND flags --units ${units})
  endforeach()
  if(target_flag AND NOT flags MATCHES "(^|;)--target")
    list(APPEND flags ${target_flag})
  endif()

  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target}_constants)
  file(MAKE_DIRECTORY ${folder})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${folder}>)
  foreach(source IN LISTS given_SOURCES)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source STEM LAST_ONLY stem)
    foreach(output ${folder}/${stem}.o ${folder}/${stem}.h)
      add_custom_command(OUTPUT ${output}
        COMMAND ${command} build ${source} -o ${output} --depfile ${output}.d ${flags}
        DEPENDS ${source} ${command} DEPFILE ${output}.d VERBATIM)
      target_sources(${target} PRIVATE ${output})
    endforeach()
  endforeach()
endfunction()

cmake_policy(POP)
