xpathc_library(Support SOURCES Column.cpp Error.cpp Utf8.cpp)
