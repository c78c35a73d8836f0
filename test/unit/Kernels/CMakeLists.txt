xpathc_unit_test(Kernels
  SOURCES ListsTest.cpp NumbersTest.cpp RowMaskTest.cpp SearchTest.cpp
  USES xpathcKernels)
