# All are built in: every shared library adds to the time that a process takes to start.
find_path(XPATHC_HIGHWAY_INCLUDE hwy/highway.h REQUIRED)
find_path(XPATHC_RAPIDXML_INCLUDE rapidxml/rapidxml.hpp REQUIRED)
find_library(XPATHC_EXPAT NAMES libexpat.a expat REQUIRED)

xpathc_library(Xml
  SOURCES
    Chunk.cpp
    Declaration.cpp
    Dtd.cpp
    DtdCache.cpp
    DtdFiles.cpp
    Encoding.cpp
    Fault.cpp
    FragmentBuilder.cpp
    LenientLexer.cpp
    LineTracker.cpp
    MendedTree.cpp
    Mender.cpp
    NameTable.cpp
    Pipeline.cpp
    Reader.cpp
    RecordCutter.cpp
    Recovery.cpp
    Rules.cpp
    Scanner.cpp
    ScannerMarkup.cpp
    ScannerReferences.cpp
    Sequencer.cpp
    Stitcher.cpp
    TableWriter.cpp
    TextIndex.cpp
    TextIndexSimd.cpp
  USES xpathcInput xpathcStore
  HIDES ${XPATHC_EXPAT} Threads::Threads)
target_include_directories(xpathcXml SYSTEM PRIVATE
  ${XPATHC_HIGHWAY_INCLUDE} ${XPATHC_RAPIDXML_INCLUDE})
