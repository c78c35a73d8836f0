xpathc_library(CodeGen
  SOURCES
    Bindings.cpp
    Branches.cpp
    Cursor.cpp
    Emitter.cpp
    Generator.cpp
    Manifest.cpp
    Navigation.cpp
    Nodes.cpp
    OrderJoin.cpp
    Output.cpp
    Positions.cpp
    Scalars.cpp
    Scan.cpp
    SemiJoin.cpp
    Sets.cpp
    Step.cpp
    StreamFilter.cpp
    Strings.cpp
    Tables.cpp
    Walk.cpp
  USES xpathcIR xpathcKernels)
xpathc_use_llvm(xpathcCodeGen core transformutils)
