xpathc_library(Store
  SOURCES
    Analysis.cpp
    ChildDirectory.cpp
    IndexTree.cpp
    NamespaceNodes.cpp
    NodeTable.cpp
    NodeTest.cpp
    PathPattern.cpp
    PathSummary.cpp
    PrimeIndex.cpp
    Projection.cpp
    Store.cpp
    Stream.cpp
    TagTable.cpp
    ValueIndex.cpp
  USES xpathcSupport)
