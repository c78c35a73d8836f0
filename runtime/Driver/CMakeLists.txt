xpathc_library(Driver
  SOURCES
    CommonOptions.cpp
    DocumentQueue.cpp
    ExitStatus.cpp
    Inputs.cpp
    ObjectMain.cpp
    OptionParser.cpp
    Pieces.cpp
    QueryDriver.cpp
  USES xpathcIndex xpathcOutput xpathcXml Threads::Threads)
