xpathc_library(Api
  SOURCES CApi.cpp Document.cpp DocumentBuilder.cpp Node.cpp Query.cpp Results.cpp ResultTable.cpp
  USES xpathcDriver)
