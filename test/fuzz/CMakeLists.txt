# xpathc_fuzzer(Name folder USES ...) builds NameFuzzer, and tests it on Inputs/folder. Without the
# address sanitizer it is no fuzzer, and only runs those inputs.
function(xpathc_fuzzer name folder)
  cmake_parse_arguments(ARG "" "" "USES" ${ARGN})
  xpathc_executable(${name}Fuzzer SOURCES ${name}Fuzzer.cpp USES ${ARG_USES})
  set_target_properties(${name}Fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
  if(XPATHC_SANITIZE STREQUAL "address")
    target_link_options(${name}Fuzzer PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(${name}Fuzzer PRIVATE xpathcReplay)
  endif()
  file(GLOB inputs CONFIGURE_DEPENDS Inputs/${folder}/*)
  add_test(NAME fuzz.${name} COMMAND ${name}Fuzzer ${inputs})
endfunction()

xpathc_library(Replay SOURCES Replay.cpp USES xpathcInput)

xpathc_fuzzer(Xml xml USES xpathcDescribe)
xpathc_fuzzer(Query query USES xpathcEngine)
xpathc_fuzzer(Ir ir USES xpathcTransforms xpathcXml)
xpathc_fuzzer(Index index USES xpathcIndex xpathcDescribe)
