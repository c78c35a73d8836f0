add_subdirectory(unit)

find_program(XPATHC_LIT lit.py lit HINTS ${LLVM_INSTALL_PREFIX}/build/utils/lit REQUIRED)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME lit COMMAND Python3::Interpreter ${XPATHC_LIT} -sv --no-progress-bar
                          ${CMAKE_CURRENT_BINARY_DIR})
add_subdirectory(differential)
