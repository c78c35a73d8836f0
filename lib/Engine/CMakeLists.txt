xpathc_library(Engine
  SOURCES Backend.cpp Compiler.cpp Jit.cpp Profile.cpp
  USES xpathcCodeGen xpathcLowering xpathcTransforms)
xpathc_use_llvm(xpathcEngine nativecodegen orcjit instcombine scalaropts)
