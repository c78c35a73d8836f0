cmake_minimum_required(VERSION 3.25)

include(cmake/PreferredToolchain.cmake)
project(xpathc VERSION 0.1.0 DESCRIPTION "An XPath compiler" LANGUAGES C CXX)

option(XPATHC_TESTS "Build the tests and the benchmark" ${PROJECT_IS_TOP_LEVEL})
option(XPATHC_INSTALL "Define what is installed and packaged" ${PROJECT_IS_TOP_LEVEL})
option(XPATHC_PYTHON "Build the Python package, if pybind11 is there" ${PROJECT_IS_TOP_LEVEL})
option(XPATHC_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Sanitizers.cmake)
include(cmake/Targets.cmake)
include(cmake/LLVM.cmake)
include(cmake/Python.cmake)

add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools)

# What a project that fetches this one uses. An installed package defines the same.
add_library(xpathc::runtime ALIAS xpathcApi)
add_library(xpathc::xpathc ALIAS xpathcEngine)
add_executable(xpathc::compiler ALIAS xpathc)
include(cmake/xpathcCompile.cmake)

if(XPATHC_INSTALL)
  include(cmake/Install.cmake)
endif()
if(XPATHC_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
