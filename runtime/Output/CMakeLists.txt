xpathc_library(Output
  SOURCES
    Escapes.cpp
    Formatter.cpp
    JsonFormatter.cpp
    NamespaceScopes.cpp
    Outline.cpp
    OutlineNames.cpp
    OutlinePrinter.cpp
    OutlineTree.cpp
    PathFormatter.cpp
    PlainFormatter.cpp
    Printer.cpp
    ProgressBar.cpp
    TableFormatter.cpp
    Writer.cpp
    XmlSerializer.cpp
  USES xpathcKernels)
