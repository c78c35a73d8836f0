// The extension module `xpathc._native`. The package's Python files are its public face.
#include "tools/python/Binding.h"

namespace xpathc::python {
namespace {

// pybind11 fixes this signature.
void translate(std::exception_ptr thrown) { // NOLINT(performance-unnecessary-value-param)
  try {
    std::rethrow_exception(thrown);
  } catch (const Error &error) {
    setPythonError(error);
  }
}

} // namespace

PYBIND11_MODULE(_native, module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = XPATHC_VERSION;
  guardForkAndExit();
  bindNodes(module);
  bindDocuments(module);
  bindQueries(module);
}

} // namespace xpathc::python
