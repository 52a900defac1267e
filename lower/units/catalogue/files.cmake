# Embeds the catalogue: its files, each after those that it builds on, and the modules for `use`.

set(primary dimensions numbers time length area volume mass temperature angle data computing
    mechanics energy electricity science currency)
# A secondary name yields to any other meaning that it has in a source, so a new one changes none.
set(secondary intervals dimensions measures counts constants astronomy currency)
list(TRANSFORM primary REPLACE ".+" "lower/units/catalogue/\\0.calc")
list(TRANSFORM secondary REPLACE ".+" "lower/units/catalogue/secondary/\\0.calc")

set(index ${PROJECT_BINARY_DIR}/embedded/catalogue.c)
add_custom_command(OUTPUT ${index}
  COMMAND ${CMAKE_COMMAND} "-DPRIMARY=${primary}" "-DSECONDARY=${secondary}" -DOUTPUT=${index}
          -P ${CMAKE_CURRENT_LIST_DIR}/index.cmake
  DEPENDS ${primary} ${secondary} ${CMAKE_CURRENT_LIST_DIR}/index.cmake
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} VERBATIM)
list(APPEND embedded ${index})

exlit_embed(embedded css lower/units/catalogue/css.calc)
exlit_embed(embedded uk lower/units/catalogue/uk.calc)
