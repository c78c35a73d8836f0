# The C++ library, libedit and what that links with are built in: each shared library adds to the
# start-up time.
foreach(name edit tinfo bsd md)
  find_library(XPATHC_LIB_${name} NAMES lib${name}.a ${name} REQUIRED)
  list(APPEND line_editing ${XPATHC_LIB_${name}})
endforeach()

xpathc_executable(xpathc
  SOURCES
    CHeader.cpp
    Compile.cpp
    CompilerOptions.cpp
    Explain.cpp
    Filter.cpp
    FilterDriver.cpp
    FilterPrinter.cpp
    Index.cpp
    Main.cpp
    Manual.cpp
    Outline.cpp
    Query.cpp
    QueryList.cpp
    Repl/Completion.cpp
    Repl/Directives.cpp
    Repl/Interrupts.cpp
    Repl/LineEditor.cpp
    Repl/Preview.cpp
    Repl/Repl.cpp
    Repl/Session.cpp
  USES xpathcDriver xpathcEngine ${line_editing})
if(NOT XPATHC_SANITIZE)
  target_link_options(xpathc PRIVATE -static-libstdc++ -static-libgcc)
endif()
# LLVM has some 250 static initializers and 90,000 relocations. Each page that they are spread over
# is a page fault at start-up.
include(CheckSourceRuns)
block()
  set(CMAKE_REQUIRED_LINK_OPTIONS
    --ld-path=${XPATHC_LLD} -Wl,-z,keep-text-section-prefix,-z,pack-relative-relocs)
  check_source_runs(CXX "int main() {}" XPATHC_CAN_PACK_START_UP)
  if(XPATHC_CAN_PACK_START_UP)
    target_link_options(xpathc PRIVATE ${CMAKE_REQUIRED_LINK_OPTIONS})
  endif()
endblock()
target_compile_definitions(xpathc PRIVATE XPATHC_VERSION="${PROJECT_VERSION}")

set(share ${PROJECT_BINARY_DIR}/share)
add_custom_command(TARGET xpathc POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E make_directory ${share}/man/man1 ${share}/bash-completion/completions
          ${share}/fish/vendor_completions.d
  COMMAND xpathc --man > ${share}/man/man1/xpathc.1
  COMMAND xpathc --completion bash > ${share}/bash-completion/completions/xpathc
  COMMAND xpathc --completion fish > ${share}/fish/vendor_completions.d/xpathc.fish)
