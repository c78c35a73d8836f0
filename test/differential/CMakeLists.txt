find_package(GTest REQUIRED)
find_package(LibXml2 REQUIRED)

xpathc_executable(DifferentialTests
  SOURCES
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
add_test(NAME differential COMMAND DifferentialTests --gtest_brief=1)
