find_package(GTest REQUIRED)

# xpathc_unit_test(Name SOURCES ... USES ...) builds and registers the program NameTests.
function(xpathc_unit_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  xpathc_executable(${name}Tests SOURCES ${ARG_SOURCES} USES ${ARG_USES} GTest::gtest_main)
  set_target_properties(${name}Tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
  add_test(NAME unit.${name} COMMAND ${name}Tests --gtest_brief=1)
endfunction()

add_subdirectory(Api)
add_subdirectory(Kernels)
add_subdirectory(Output)
add_subdirectory(Store)
add_subdirectory(Syntax)
add_subdirectory(Xml)
