xpathc_unit_test(Output
  SOURCES EscapesTest.cpp OutlineTest.cpp PrinterTest.cpp ProgressBarTest.cpp
  USES xpathcOutput xpathcXml)
