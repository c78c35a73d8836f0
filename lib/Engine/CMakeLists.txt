xpathc_library(Engine
  SOURCES
    Backend.cpp
    CodeCache.cpp
    Compiler.cpp
    Filter.cpp
    FilterCompiler.cpp
    Jit.cpp
    ObjectFile.cpp
    Profile.cpp
    Query.cpp
    RuntimeSymbols.cpp
  USES xpathcApi xpathcCodeGen xpathcLowering xpathcTransforms)
xpathc_use_llvm(xpathcEngine nativecodegen orcjit instcombine scalaropts)
