xpathc_library(Lowering
  SOURCES
    Checker.cpp
    Functions.cpp
    LowerExpressions.cpp
    LowerPaths.cpp
    LowerPredicates.cpp
    LowerQuery.cpp
    LowerRows.cpp
    LowerTwigs.cpp
    Steps.cpp
  USES xpathcIR xpathcSyntax
  HIDES xpathcKernels)
