# What `cmake --install` and CPack deliver.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Gathers components into one archive, so that a user has one library to name.
function(xpathc_install_archive target file_name)
  xpathc_objects_of(objects ${ARGN})
  add_library(${target} STATIC ${objects})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file_name} LINKER_LANGUAGE CXX)
  install(TARGETS ${target})
endfunction()

xpathc_install_archive(xpathcRuntimeArchive xpathc-runtime ${XPATHC_RUNTIME_COMPONENTS})
xpathc_install_archive(xpathcCompilerArchive xpathc ${XPATHC_COMPILER_COMPONENTS})

install(TARGETS xpathc xpathc-opt)

file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/xpathc/*.h)
install(FILES ${public_headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/xpathc)
install(DIRECTORY ${PROJECT_BINARY_DIR}/share/ DESTINATION ${CMAKE_INSTALL_DATADIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The CMake package and the pkg-config files find the rest from where they lie.

set(runtime_libraries ${XPATHC_RUNTIME_LIBRARIES})
list(TRANSFORM runtime_libraries PREPEND -l OUTPUT_VARIABLE runtime_flags)
list(JOIN runtime_flags " " runtime_flags)
set(llvm_library ${LLVM_LIBRARY_DIR}/libLLVM-${LLVM_VERSION_MAJOR}.so)
file(RELATIVE_PATH pkgconfig_to_include
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})

set(generated ${PROJECT_BINARY_DIR}/package)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/xpathc)
configure_package_config_file(cmake/xpathcConfig.cmake.in ${generated}/xpathcConfig.cmake
  INSTALL_DESTINATION ${package_folder}
  PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(${generated}/xpathcConfigVersion.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES ${generated}/xpathcConfig.cmake ${generated}/xpathcConfigVersion.cmake
  cmake/xpathcCompile.cmake DESTINATION ${package_folder})

foreach(name xpathc xpathc-runtime)
  configure_file(cmake/${name}.pc.in ${generated}/${name}.pc @ONLY)
  install(FILES ${generated}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The xpathc project")
set(CPACK_PACKAGE_DESCRIPTION "Compiles XPath to machine code, to query large XML or many files.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The tool needs none of these. A program that links with the libraries does.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "libre2-dev, libutf8proc-dev, libexpat1-dev, zlib1g-dev, libbz2-dev, liblzma-dev, libzstd-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
  "llvm-${LLVM_VERSION_MAJOR}-dev, librapidxml-dev, python3, python3-dask, python3-distributed")
include(CPack)
