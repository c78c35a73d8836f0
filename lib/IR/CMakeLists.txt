xpathc_library(IR
  SOURCES
    Axes.cpp
    Builder.cpp
    Infer.cpp
    Lexer.cpp
    Op.cpp
    OpInfo.cpp
    Parser.cpp
    Printer.cpp
    Uses.cpp
    Verifier.cpp
  USES xpathcStore)
