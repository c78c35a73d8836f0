xpathc_library(Driver
  SOURCES Batch.cpp CommonOptions.cpp Inputs.cpp OptionParser.cpp QueryDriver.cpp
  USES xpathcIndex xpathcOutput xpathcXml Threads::Threads)
