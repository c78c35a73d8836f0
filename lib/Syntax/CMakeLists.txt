find_package(Boost 1.81 REQUIRED CONFIG)
find_package(FastFloat REQUIRED CONFIG)

xpathc_library(Syntax
  SOURCES Grammar.cpp Mistakes.cpp Printer.cpp Source.cpp Tokens.cpp TreeBuilder.cpp
  USES xpathcSupport
  HIDES Boost::headers FastFloat::fast_float)
