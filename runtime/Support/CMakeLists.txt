xpathc_library(Support SOURCES Column.cpp Error.cpp SimdTarget.cpp Utf8.cpp)
