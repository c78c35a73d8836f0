xpathc_library(Describe SOURCES Describe.cpp ExpatTree.cpp USES xpathcXml HIDES ${XPATHC_EXPAT})

xpathc_unit_test(Xml
  SOURCES
    ChunkingTest.cpp
    CompressionTest.cpp
    DataModelTest.cpp
    DifferentialTest.cpp
    EncodingTest.cpp
    ErrorTest.cpp
    ExternalDtdTest.cpp
    InputTest.cpp
    LinesTest.cpp
    RecoveryTest.cpp
    ScaleTest.cpp
    TextIndexTest.cpp
  USES xpathcDescribe xpathcInput ${XPATHC_ZLIB} ${XPATHC_BZIP2} ${XPATHC_LZMA} ${XPATHC_ZSTD})
