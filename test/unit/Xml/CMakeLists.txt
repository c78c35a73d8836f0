xpathc_unit_test(Xml
  SOURCES
    ChunkingTest.cpp
    CompressionTest.cpp
    DataModelTest.cpp
    Describe.cpp
    DifferentialTest.cpp
    EncodingTest.cpp
    ErrorTest.cpp
    ExternalDtdTest.cpp
    InputTest.cpp
    LinesTest.cpp
    RecoveryTest.cpp
    ScaleTest.cpp
    TextIndexTest.cpp
  USES xpathcXml xpathcInput
    ${XPATHC_EXPAT} ${XPATHC_ZLIB} ${XPATHC_BZIP2} ${XPATHC_LZMA} ${XPATHC_ZSTD})
