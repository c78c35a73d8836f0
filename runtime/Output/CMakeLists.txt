xpathc_library(Output
  SOURCES PathFormatter.cpp Printer.cpp Writer.cpp XmlSerializer.cpp
  USES xpathcKernels)
