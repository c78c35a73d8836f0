xpathc_executable(xpathc
  SOURCES
    CompilerOptions.cpp
    Explain.cpp
    Index.cpp
    Main.cpp
    Manual.cpp
    Outline.cpp
    Query.cpp
  USES xpathcDriver xpathcEngine)
target_compile_definitions(xpathc PRIVATE XPATHC_VERSION="${PROJECT_VERSION}")

set(share ${PROJECT_BINARY_DIR}/share)
add_custom_command(TARGET xpathc POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E make_directory ${share}/man/man1 ${share}/bash-completion/completions
          ${share}/fish/vendor_completions.d
  COMMAND xpathc --man > ${share}/man/man1/xpathc.1
  COMMAND xpathc --completion bash > ${share}/bash-completion/completions/xpathc
  COMMAND xpathc --completion fish > ${share}/fish/vendor_completions.d/xpathc.fish)
