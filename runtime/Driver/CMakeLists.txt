xpathc_library(Driver
  SOURCES
    Batch.cpp
    CommonOptions.cpp
    Inputs.cpp
    ObjectMain.cpp
    OptionParser.cpp
    QueryDriver.cpp
    Streaming.cpp
  USES xpathcIndex xpathcOutput xpathcXml Threads::Threads)
