xpathc_library(Store SOURCES NodeTable.cpp TagTable.cpp USES xpathcSupport)
