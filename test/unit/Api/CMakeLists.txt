xpathc_unit_test(Api
  SOURCES
    FilterTest.cpp
    LibraryTest.cpp
    RapidXmlTest.cpp
  USES xpathc::xpathc)
