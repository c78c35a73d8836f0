xpathc_unit_test(Syntax
  SOURCES ErrorTest.cpp GrammarTest.cpp LimitTest.cpp TreeTest.cpp
  USES xpathcSyntax)
