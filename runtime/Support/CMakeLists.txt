xpathc_library(Support
  SOURCES Column.cpp Error.cpp Hash.cpp NewFile.cpp SimdTarget.cpp UserFolder.cpp Utf8.cpp)
