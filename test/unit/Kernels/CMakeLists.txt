xpathc_unit_test(Kernels
  SOURCES DenseJoinerTest.cpp ListsTest.cpp NumbersTest.cpp SearchTest.cpp
  USES xpathcKernels)
