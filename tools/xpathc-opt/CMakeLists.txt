xpathc_executable(xpathc-opt SOURCES Main.cpp USES xpathcInput xpathcTransforms xpathcXml)
