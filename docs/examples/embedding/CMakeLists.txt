cmake_minimum_required(VERSION 3.25)
project(embedding LANGUAGES C CXX)

if(XPATHC_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(xpathc GIT_REPOSITORY ${XPATHC_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(xpathc)
else()
  find_package(xpathc 0.1 REQUIRED)
endif()

add_executable(jit jit.cpp)
target_link_libraries(jit PRIVATE xpathc::xpathc)

add_executable(compiled compiled.c)
xpathc_compile(compiled QUERIES titles.xpath)

add_executable(adapter adapter.cpp)
xpathc_compile(adapter LISTS edits.queries)
