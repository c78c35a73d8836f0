xpathc_library(Api
  SOURCES
    BoundArguments.cpp
    CApi.cpp
    Document.cpp
    DocumentBuilder.cpp
    DocumentState.cpp
    Filter.cpp
    Node.cpp
    Query.cpp
    Results.cpp
    ResultTable.cpp
    RowStream.cpp
  USES xpathcDriver xpathcFilter)
