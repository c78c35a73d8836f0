xpathc_library(Filter
  SOURCES
    Alphabet.cpp
    Conditions.cpp
    EngineChoice.cpp
    FilterRunner.cpp
    IndexFilter.cpp
    LazyDfa.cpp
    PrefixTree.cpp
    YFilter.cpp
  USES xpathcKernels xpathcXml)
