# The installed tree, and its .deb or tarball. Every path in them is relative, so the tree can be moved.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/exlit)
set(pkgconfig_dir ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
set(generated ${PROJECT_BINARY_DIR}/package)
file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})

# A library, its header and its pkg-config file.
function(exlit_install target header name description)
  cmake_parse_arguments(PARSE_ARGV 4 pc "" "REQUIRES;CFLAGS;LIBS" "")
  string(REPLACE "-" "_" library ${name})
  configure_file(cmake/package/library.pc.in ${generated}/${name}.pc @ONLY)
  get_target_property(type ${target} TYPE)
  if(type STREQUAL "SHARED_LIBRARY")
    install(TARGETS ${target} EXPORT exlit_shared)
  else()
    install(TARGETS ${target} EXPORT exlit)
  endif()
  install(FILES include/exlit/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/exlit)
  install(FILES ${generated}/${name}.pc DESTINATION ${pkgconfig_dir})
endfunction()

# The search path that CMake gives a file in the build folder ends in an empty entry, which makes
# the loader try the current folder: someone else's tree, for a checker. So one path serves both
# places, unless the libraries are built away from the command.
function(exlit_find_libraries_in target folder)
  if(NOT CMAKE_RUNTIME_OUTPUT_DIRECTORY AND NOT CMAKE_LIBRARY_OUTPUT_DIRECTORY)
    set_target_properties(${target} PROPERTIES BUILD_WITH_INSTALL_RPATH ON)
    list(PREPEND folder "$ORIGIN")
    list(REMOVE_DUPLICATES folder)
  endif()
  set_target_properties(${target} PROPERTIES INSTALL_RPATH "${folder}" INSTALL_RPATH_USE_LINK_PATH ON)
endfunction()

exlit_install(exlit_scan scan.h exlit-scan "The exact scanner of duration and size literals")

if(TARGET exlit_library)
  if(EXLIT_STATIC)
    list(JOIN EXLIT_STATIC_LIBRARIES " " libraries)
    exlit_install(exlit_library exlit.h exlit "${PROJECT_DESCRIPTION}" LIBS "-lexlit_scan ${libraries}")
  else()
    exlit_install(exlit_library exlit.h exlit "${PROJECT_DESCRIPTION}")
    exlit_find_libraries_in(exlit_command "$ORIGIN/${bin_to_lib}")
    install(EXPORT exlit_shared NAMESPACE exlit:: FILE exlitShared.cmake DESTINATION ${package_dir})
  endif()
  install(TARGETS exlit_command EXPORT exlit)
  install(FILES cmake/ExlitAddConstants.cmake DESTINATION ${package_dir})
  install(FILES driver/cli/share/exlit.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES driver/cli/share/exlit.bash RENAME exlit
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(FILES driver/cli/share/exlit.zsh RENAME _exlit
          DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  install(DIRECTORY docs spec DESTINATION ${CMAKE_INSTALL_DOCDIR})
endif()

if(TARGET exlit_llvm)
  exlit_find_libraries_in(exlit_llvm "$ORIGIN")
  exlit_install(exlit_llvm llvm.h exlit-llvm "exlit's constants as LLVM values" REQUIRES exlit
                CFLAGS -I${EXLIT_LLVM_INCLUDE_DIR} LIBS ${EXLIT_LLVM_FILE})
endif()

# A cross-compiling project finds the package too, for its command.
write_basic_package_version_file(${generated}/exlitConfigVersion.cmake
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
configure_file(cmake/package/exlitConfig.cmake.in ${generated}/exlitConfig.cmake @ONLY)
install(EXPORT exlit NAMESPACE exlit:: FILE exlitTargets.cmake DESTINATION ${package_dir})
install(FILES ${generated}/exlitConfig.cmake ${generated}/exlitConfigVersion.cmake
        DESTINATION ${package_dir})

# Whoever passes the static command on owes the notices of what is linked into it.
if(EXLIT_STATIC AND TARGET exlit_library)
  set(names glibc GMP MPFR json-c ICU LGPL-2.1 LGPL-3 GPL-3)
  set(notices doc/libc6-dev/copyright doc/libgmp-dev/copyright doc/libmpfr-dev/copyright
      doc/libjson-c-dev/copyright doc/libicu-dev/copyright common-licenses/LGPL-2.1
      common-licenses/LGPL-3 common-licenses/GPL-3)
  foreach(name notice IN ZIP_LISTS names notices)
    if(EXISTS /usr/share/${notice})
      file(REAL_PATH /usr/share/${notice} notice)
      install(FILES ${notice} RENAME ${name} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences)
    else()
      message(STATUS "exlit: no /usr/share/${notice}; add the notice of ${name} before you ship this")
    endif()
  endforeach()
endif()

if(PROJECT_IS_TOP_LEVEL AND EXLIT_STATIC)
  set(CPACK_GENERATOR TGZ)
  set(CPACK_STRIP_FILES ON)
  string(TOLOWER exlit-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} CPACK_PACKAGE_FILE_NAME)
  include(CPack)
elseif(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The exlit maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION devel)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "The command, the libraries and their headers.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
  # dpkg cannot see what is opened at run time.
  if(EXLIT_ICU_LIBRARY MATCHES "^libicui18n.so.([0-9]+)$")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libicu${CMAKE_MATCH_1}")
  endif()
  if(EXLIT_EDIT_LIBRARY MATCHES "^libedit.so.([0-9]+)$")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libedit${CMAKE_MATCH_1}")
  endif()
  if(TARGET exlit_llvm)
    set(CPACK_DEBIAN_PACKAGE_SUGGESTS llvm-${EXLIT_LLVM_MAJOR}-dev)
  endif()
  include(CPack)
endif()
