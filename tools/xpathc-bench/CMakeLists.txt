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
    PythonSuites.cpp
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
foreach(script cluster.py iterparse.py parse_and_query.py)
  configure_file(${script} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${script} COPYONLY)
endforeach()
add_dependencies(xpathc-bench xpathc xpathc-bench-pugixml)
