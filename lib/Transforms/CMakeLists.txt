xpathc_library(Transforms
  SOURCES
    AvoidStacks.cpp
    Cost.cpp
    Fold.cpp
    FoldAlongAxes.cpp
    Gallop.cpp
    Hoist.cpp
    JoinDensely.cpp
    JoinHolistically.cpp
    JoinOnValues.cpp
    LookUpKeys.cpp
    Memoize.cpp
    MinimizeTwigs.cpp
    OrderJoins.cpp
    PathSets.cpp
    Pipeline.cpp
    PlanRows.cpp
    PrunePaths.cpp
    Rewrite.cpp
    Routes.cpp
    Sample.cpp
    Statistics.cpp
    UsePrimeLabels.cpp
    UseValueIndex.cpp
    WalkWildcards.cpp
  USES xpathcIR
  HIDES xpathcKernels)
