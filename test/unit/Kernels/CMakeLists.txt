xpathc_unit_test(Kernels SOURCES NumbersTest.cpp SearchTest.cpp USES xpathcKernels)
