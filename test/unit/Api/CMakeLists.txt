xpathc_unit_test(Api SOURCES LibraryTest.cpp RapidXmlTest.cpp USES xpathc::xpathc)
