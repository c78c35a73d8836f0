find_package(LibXml2 REQUIRED)
find_package(pugixml REQUIRED)

xpathc_executable(xpathc-bench-pugixml SOURCES PugixmlCount.cpp USES pugixml::pugixml)

xpathc_executable(xpathc-bench
  SOURCES
    Answer.cpp
    Basex.cpp
    Contest.cpp
    Dump.cpp
    FilterSuite.cpp
    Fit.cpp
    Libxml2Engine.cpp
    Main.cpp
    Measure.cpp
    ObjectSuite.cpp
    PathQueries.cpp
    ProcessSuite.cpp
    PugixmlEngine.cpp
    QuerySuite.cpp
    RowSuite.cpp
    StrategySuite.cpp
    StreamSuite.cpp
    Table.cpp
    Trees.cpp
    Workload.cpp
    Xmark.cpp
    XpathcEngine.cpp
    XpathcQuery.cpp
  USES xpathcEngine xpathcInput xpathcXml LibXml2::LibXml2 pugixml::pugixml)
target_compile_definitions(xpathc-bench PRIVATE XPATHC_PYTHON="${Python3_EXECUTABLE}")
configure_file(iterparse.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} COPYONLY)
add_dependencies(xpathc-bench xpathc xpathc-bench-pugixml)
