# Defaults for a top-level build. Whatever the user chose wins.
if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  return()
endif()

if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  find_program(XPATHC_CLANGXX clang++-19)
  find_program(XPATHC_CLANG clang-19)
  if(XPATHC_CLANGXX AND XPATHC_CLANG)
    set(CMAKE_CXX_COMPILER ${XPATHC_CLANGXX})
    set(CMAKE_C_COMPILER ${XPATHC_CLANG})
  endif()
endif()

find_program(XPATHC_CCACHE ccache)
if(XPATHC_CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${XPATHC_CCACHE})
endif()

# The system's own Python is the one that sees the system's packages.
if(NOT DEFINED Python3_EXECUTABLE AND NOT DEFINED ENV{VIRTUAL_ENV} AND EXISTS /usr/bin/python3)
  set(Python3_EXECUTABLE /usr/bin/python3)
endif()

set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release, RelWithDebInfo or MinSizeRel")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
