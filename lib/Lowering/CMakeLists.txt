xpathc_library(Lowering
  SOURCES
    Checker.cpp
    FindRecords.cpp
    Functions.cpp
    Literals.cpp
    LowerExpressions.cpp
    Lowering.cpp
    LowerPaths.cpp
    LowerPredicates.cpp
    LowerQuery.cpp
    LowerRows.cpp
    LowerTwigs.cpp
    Reach.cpp
    Split.cpp
    Steps.cpp
  USES xpathcIR xpathcSyntax
  HIDES xpathcKernels)
