xpathc_executable(xpathc
  SOURCES CommandLine.cpp Explain.cpp Main.cpp Query.cpp
  USES xpathcEngine xpathcInput xpathcOutput xpathcXml)
target_compile_definitions(xpathc PRIVATE XPATHC_VERSION="${PROJECT_VERSION}")
