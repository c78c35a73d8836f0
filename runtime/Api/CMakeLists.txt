xpathc_library(Api
  SOURCES
    CApi.cpp
    Document.cpp
    DocumentBuilder.cpp
    Filter.cpp
    Node.cpp
    Query.cpp
    Results.cpp
    ResultTable.cpp
  USES xpathcDriver xpathcFilter)
