xpathc_library(Support SOURCES Column.cpp Error.cpp Hash.cpp NewFile.cpp SimdTarget.cpp Utf8.cpp)
