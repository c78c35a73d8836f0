# The settings that every target of the project shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_package(Threads REQUIRED)
find_program(XPATHC_LLD ld.lld-19)

set(XPATHC_RUNTIME_COMPONENTS Api Driver Filter Index Input Kernels Output Store Support Xml)
set(XPATHC_COMPILER_COMPONENTS CodeGen Engine IR Lowering Syntax Transforms)
set(XPATHC_RUNTIME_LIBRARIES re2 utf8proc expat z bz2 lzma zstd stdc++ m pthread)

# xpathc_objects_of(variable Component...)
function(xpathc_objects_of variable)
  list(TRANSFORM ARGN REPLACE ".+" "$<TARGET_OBJECTS:xpathc\\0>" OUTPUT_VARIABLE objects)
  set(${variable} ${objects} PARENT_SCOPE)
endfunction()

function(xpathc_configure_linking target)
  target_link_options(${target} PRIVATE -Wl,--gc-sections -Wl,--as-needed)
  if(XPATHC_LLD AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    target_link_options(${target} PRIVATE --ld-path=${XPATHC_LLD})
  endif()
endfunction()

function(xpathc_configure target)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wno-missing-field-initializers -ffunction-sections -fdata-sections
    $<$<BOOL:${XPATHC_WERROR}>:-Werror>)
endfunction()

# xpathc_library(Name SOURCES ... [USES ...] [HIDES ...])
# Defines xpathcName. USES names what its headers show, HIDES what only its sources need.
function(xpathc_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES;HIDES" ${ARGN})
  add_library(xpathc${name} STATIC ${ARG_SOURCES})
  xpathc_configure(xpathc${name})
  target_link_libraries(xpathc${name} PUBLIC ${ARG_USES} PRIVATE ${ARG_HIDES})
endfunction()

# xpathc_executable(name SOURCES ... USES ...)
function(xpathc_executable name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  xpathc_configure(${name})
  target_link_libraries(${name} PRIVATE ${ARG_USES})
  xpathc_configure_linking(${name})
endfunction()
