# These are built in: every shared library adds to the time that a process takes to start.
find_library(XPATHC_ZLIB NAMES libz.a z REQUIRED)
find_library(XPATHC_BZIP2 NAMES libbz2.a bz2 REQUIRED)
find_library(XPATHC_LZMA NAMES liblzma.a lzma REQUIRED)
find_library(XPATHC_ZSTD NAMES libzstd.a zstd REQUIRED)

xpathc_library(Input
  SOURCES
    ByteSource.cpp
    Codec.cpp
    Decompressor.cpp
    ForeignFormat.cpp
    Transcoder.cpp
  HIDES xpathcSupport ${XPATHC_ZLIB} ${XPATHC_BZIP2} ${XPATHC_LZMA} ${XPATHC_ZSTD})
