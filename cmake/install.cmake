# What `cmake --install` gives: the components `program` and `library`.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)
install(TARGETS stpaths_cli COMPONENT program)
install(FILES ${generated}/stpaths.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
install(FILES ${generated}/stpaths.bash RENAME stpaths COMPONENT program
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${generated}/stpaths.zsh RENAME _stpaths COMPONENT program
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
install(FILES README.md TYPE DOC COMPONENT program)
install(DIRECTORY docs TYPE DOC COMPONENT program)

file(READ LICENSE licence)
file(READ packaging/third-party.txt third_party)
file(WRITE ${generated}/copyright "${licence}\n${third_party}")
install(FILES ${generated}/copyright TYPE DOC COMPONENT program)
# Debian keeps each library's full notices, for the very version that was linked.
string(REGEX MATCHALL "\\[[a-z0-9+.-]+\\]" packages "${third_party}")
foreach(package IN LISTS packages)
  string(REGEX REPLACE "[][]" "" package ${package})
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notices)
    install(FILES ${notices} RENAME ${package} DESTINATION ${CMAKE_INSTALL_DOCDIR}/third-party
            COMPONENT program)
  endif()
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/stpaths)
write_basic_package_version_file(${generated}/stpaths-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(TARGETS stpaths EXPORT stpaths-targets COMPONENT library
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/stpaths TYPE INCLUDE COMPONENT library)
install(EXPORT stpaths-targets NAMESPACE stpaths:: DESTINATION ${package_folder} COMPONENT library)
install(FILES cmake/stpaths-config.cmake cmake/stpaths-dependencies.cmake
              ${generated}/stpaths-config-version.cmake
        DESTINATION ${package_folder} COMPONENT library)
install(FILES LICENSE RENAME copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/libstpaths-dev
        COMPONENT library)
