xpathc_library(Transforms
  SOURCES
    AvoidStacks.cpp
    Fold.cpp
    FoldAlongAxes.cpp
    Gallop.cpp
    Hoist.cpp
    JoinOnValues.cpp
    Memoize.cpp
    MinimizeTwigs.cpp
    OrderJoins.cpp
    PathSets.cpp
    Pipeline.cpp
    PrunePaths.cpp
    Rewrite.cpp
    Routes.cpp
    Statistics.cpp
    UsePrimeLabels.cpp
    WalkWildcards.cpp
  USES xpathcIR
  HIDES xpathcKernels)
