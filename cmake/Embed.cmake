# Copies texts into the library, as the arrays that support/embedded.h declares.
# Included, this defines exlit_embed; run as a script, it writes one array.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(exlit_embed sources name)
    set(output ${PROJECT_BINARY_DIR}/embedded/${name}.c)
    add_custom_command(OUTPUT ${output}
      COMMAND ${CMAKE_COMMAND} -DNAME=${name} "-DFILES=${ARGN}" -DOUTPUT=${output}
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      DEPENDS ${ARGN} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
    set(${sources} ${${sources}} ${output} PARENT_SCOPE)
  endfunction()
  return()
endif()

set(code "#include \"support/embedded.h\"\n\nconst embedded_file embedded_${NAME}[] = {\n")
foreach(path IN LISTS FILES)
  file(READ ${path} bytes HEX)
  file(SIZE ${path} size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  get_filename_component(name ${path} NAME)
  string(APPEND code "    {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "${code}    {NULL, {NULL, 0}},\n};\n")
