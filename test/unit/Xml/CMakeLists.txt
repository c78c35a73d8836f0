xpathc_unit_test(Xml
  SOURCES
    ChunkingTest.cpp
    DataModelTest.cpp
    Describe.cpp
    DifferentialTest.cpp
    ErrorTest.cpp
    InputTest.cpp
    ScaleTest.cpp
    TextIndexTest.cpp
  USES xpathcXml xpathcInput ${XPATHC_EXPAT})
