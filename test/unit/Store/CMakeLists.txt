xpathc_unit_test(Store SOURCES AnalysisTest.cpp StoreTest.cpp USES xpathcXml)
