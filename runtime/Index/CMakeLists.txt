xpathc_library(Index SOURCES IndexFile.cpp IndexWriter.cpp USES xpathcStore HIDES Threads::Threads)
