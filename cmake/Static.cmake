# The static library and command of EXLIT_STATIC.

# An archive has no hidden symbols, so the objects are joined into one whose inner names are local.
# Otherwise a host's own `report` or `put` would clash with them.
set(joined ${PROJECT_BINARY_DIR}/embedded/exlit.o)
add_custom_command(OUTPUT ${joined}
  COMMAND ${CMAKE_LINKER} -r $<TARGET_OBJECTS:exlit_objects> -o ${joined}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${joined}
  DEPENDS exlit_objects $<TARGET_OBJECTS:exlit_objects> COMMAND_EXPAND_LISTS VERBATIM)

add_library(exlit_library STATIC ${joined})
set_target_properties(exlit_library PROPERTIES LINKER_LANGUAGE C)
list(APPEND EXLIT_STATIC_LIBRARIES -lm)
target_link_libraries(exlit_library PRIVATE exlit_scan ${EXLIT_STATIC_LIBRARIES})

target_link_options(exlit_command PRIVATE -static)
