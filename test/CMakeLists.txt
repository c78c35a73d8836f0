add_subdirectory(unit)

find_program(XPATHC_LIT lit.py lit HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit REQUIRED)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND Python3::Interpreter ${XPATHC_LIT} -sv --no-progress-bar
                          ${CMAKE_CURRENT_BINARY_DIR})
add_subdirectory(differential)
add_subdirectory(fuzz)

if(XPATHC_PYTHON)
  add_test(NAME python COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider
                               ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(python PROPERTIES TIMEOUT 600 ENVIRONMENT_MODIFICATION
    "PYTHONPATH=set:${PROJECT_BINARY_DIR}/python;PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin;XDG_CACHE_HOME=set:${CMAKE_CURRENT_BINARY_DIR}/cache")
endif()
