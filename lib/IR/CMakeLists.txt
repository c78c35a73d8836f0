xpathc_library(IR
  SOURCES
    Axes.cpp
    Builder.cpp
    Dot.cpp
    Infer.cpp
    Lexer.cpp
    Op.cpp
    OpInfo.cpp
    Parser.cpp
    Printer.cpp
    Rows.cpp
    Uses.cpp
    Verifier.cpp
  USES xpathcStore)
