find_package(GTest REQUIRED)
find_package(LibXml2 REQUIRED)

xpathc_executable(DifferentialTests
  SOURCES
    DenseTest.cpp
    DifferentialTest.cpp
    Documents.cpp
    Grammar.cpp
    Oracle.cpp
    OracleDocument.cpp
    Queries.cpp
    ReferenceFunctions.cpp
    SharingTest.cpp
    StreamingTest.cpp
    Subject.cpp
  USES xpathcEngine xpathcXml LibXml2::LibXml2 GTest::gtest_main)
set_target_properties(DifferentialTests PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)

# In two halves, which CTest can run at once.
foreach(half 0 1)
  add_test(NAME differential.${half} COMMAND DifferentialTests --gtest_brief=1)
  set_tests_properties(differential.${half} PROPERTIES
    ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${half}")
endforeach()
