xpathc_library(Input SOURCES ByteSource.cpp Transcoder.cpp HIDES xpathcSupport)
