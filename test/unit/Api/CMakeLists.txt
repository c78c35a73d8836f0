xpathc_unit_test(Api
  SOURCES
    ContextTest.cpp
    FilterTest.cpp
    LibraryTest.cpp
    RapidXmlTest.cpp
  USES xpathc::xpathc)
