# XPATHC_SANITIZE builds everything for one sanitizer. Generated code is not instrumented.
set(XPATHC_SANITIZE "" CACHE STRING "address (with UBSan and libFuzzer's coverage) or thread")

if(XPATHC_SANITIZE STREQUAL "address")
  # UBSan's check of function types would read what precedes generated code.
  set(sanitizer_flags -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize=function
      -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
elseif(XPATHC_SANITIZE STREQUAL "thread")
  set(sanitizer_flags -fsanitize=thread)
elseif(XPATHC_SANITIZE)
  message(FATAL_ERROR "XPATHC_SANITIZE is address or thread, and not ${XPATHC_SANITIZE}")
endif()

if(XPATHC_SANITIZE)
  add_compile_options(${sanitizer_flags} -O1 -gline-tables-only -fno-omit-frame-pointer)
  add_link_options(${sanitizer_flags})
  # Neither a program without the sanitizer's runtime nor Python could load these.
  set(XPATHC_INSTALL OFF)
  set(XPATHC_PYTHON OFF)
endif()
