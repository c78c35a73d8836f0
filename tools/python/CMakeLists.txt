set(package ${PROJECT_BINARY_DIR}/python/xpathc)

# The components' own targets name static libraries that cannot go into a shared one.
xpathc_objects_of(objects ${XPATHC_RUNTIME_COMPONENTS} ${XPATHC_COMPILER_COMPONENTS})
Python3_add_library(xpathcPython MODULE WITH_SOABI
  Documents.cpp Errors.cpp Module.cpp Nodes.cpp Queries.cpp Results.cpp Threads.cpp ${objects})
xpathc_configure(xpathcPython)
target_compile_definitions(xpathcPython PRIVATE XPATHC_VERSION="${PROJECT_VERSION}")
target_link_libraries(xpathcPython PRIVATE pybind11::headers ${XPATHC_RUNTIME_LIBRARIES})
xpathc_use_llvm(xpathcPython nativecodegen orcjit instcombine scalaropts)
xpathc_configure_linking(xpathcPython)
# Another LLVM in the same process, such as Numba's, must not meet ours.
target_link_options(xpathcPython PRIVATE -Wl,--exclude-libs,ALL)
set_target_properties(xpathcPython PROPERTIES OUTPUT_NAME _native LIBRARY_OUTPUT_DIRECTORY ${package})

file(GLOB sources CONFIGURE_DEPENDS xpathc/*.py xpathc/*.pyi xpathc/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(source ${sources})
  configure_file(${source} ${package}/ COPYONLY)
endforeach()

if(XPATHC_INSTALL)
  # Debian's Python looks in lib/python3.X/dist-packages under both /usr and /usr/local.
  cmake_path(GET Python3_SITEARCH FILENAME site)
  set(folder lib/python${Python3_VERSION_MAJOR}.${Python3_VERSION_MINOR}/${site}/xpathc)
  install(TARGETS xpathcPython DESTINATION ${folder})
  install(FILES ${sources} DESTINATION ${folder})
endif()
