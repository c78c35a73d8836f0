find_package(LibXml2 REQUIRED)
find_package(pugixml REQUIRED)

xpathc_executable(xpathc-bench-pugixml SOURCES PugixmlCount.cpp USES pugixml::pugixml)

xpathc_executable(xpathc-bench
  SOURCES
    Answer.cpp
    Basex.cpp
    Contest.cpp
    Fit.cpp
    Libxml2Engine.cpp
    Main.cpp
    Measure.cpp
    ObjectSuite.cpp
    ProcessSuite.cpp
    PugixmlEngine.cpp
    QuerySuite.cpp
    RowSuite.cpp
    StrategySuite.cpp
    Table.cpp
    Trees.cpp
    Workload.cpp
    Xmark.cpp
    XpathcEngine.cpp
    XpathcQuery.cpp
  USES xpathcEngine xpathcInput xpathcXml LibXml2::LibXml2 pugixml::pugixml)
add_dependencies(xpathc-bench xpathc xpathc-bench-pugixml)
